import { element, lanes, type ShownCode } from './code.js';

/** Lists where the edges of a check or a variable go, a column for each. */
export function listEdges(code: ShownCode, kind: 'check' | 'variable', picked: number): void {
  const slots = picked < 0 ? [] : [...code[kind].keys()].filter((slot) => code[kind][slot] === picked);
  const other = kind === 'check' ? 'variable' : 'check';
  const facts: [string, (slot: number) => number | string][] = [
    [kind === 'check' ? 'Variable' : 'Check', (slot) => code[other][slot]],
    ['Cycle', (slot) => Math.floor(slot / lanes)],
    ['Lane', (slot) => slot % lanes],
    ['Bank', (slot) => code.bank[slot]],
    ['State', (slot) => (code.stale[slot] ? 'stale' : 'fresh')],
  ];
  const rows = facts.map(
    ([label, show]) => `<tr><th>${label}</th>${slots.map((slot) => `<td>${show(slot)}</td>`).join('')}</tr>`,
  );
  const nothing = picked < 0 ? '' : `<tr><td>That ${kind} has no edge here.</td></tr>`;
  element(`${kind}-edges`).innerHTML = slots.length > 0 ? rows.join('') : nothing;
}
