import { codes, element, lanes, type ShownCode, showable } from './code.js';
import { listEdges } from './edges.js';
import { drawMatrix } from './matrix.js';
import { drawNetwork } from './network.js';
import { type Choice, cycleUnder, drawOverview, drawSchedule, slotUnder } from './schedule.js';

const KINDS = ['check', 'variable'] as const;
const input = (id: string): HTMLInputElement => element(id);
const choice: Choice = { cycle: 0, check: -1, variable: -1 };
let shown: ShownCode;

function choose(change: Partial<Choice>): void {
  Object.assign(choice, change);
  choice.cycle = Math.max(0, Math.min(shown.cycles - 1, Math.floor(choice.cycle) || 0));
  for (const id of ['cycle', 'slider']) Object.assign(input(id), { max: shown.cycles - 1, value: choice.cycle });
  for (const kind of KINDS.filter((one) => one in change)) {
    input(kind).value = choice[kind] < 0 ? '' : `${choice[kind]}`;
    listEdges(shown, kind, choice[kind]);
  }
  element('network-cycle').textContent = String(choice.cycle);
  drawOverview(shown, choice);
  drawSchedule(shown, choice);
  drawNetwork(shown, choice.cycle);
}

function chooseCode(): void {
  shown = showable(codes[element<HTMLSelectElement>('code').selectedIndex]);
  drawMatrix(shown.matrix);
  choose({ check: -1, variable: -1 });
}

element('code-choice').hidden = codes.length === 1;
element('code').addEventListener('change', chooseCode);
for (const id of ['network-choice', 'colouring']) element(id).addEventListener('change', () => choose({}));
for (const id of ['cycle', 'slider'])
  input(id).addEventListener('input', () => input(id).value === '' || choose({ cycle: input(id).valueAsNumber }));
for (const kind of KINDS) {
  input(kind).addEventListener('input', () => {
    const picked = input(kind).value === '' ? -1 : input(kind).valueAsNumber;
    const slot = picked < 0 ? -1 : shown[kind].indexOf(picked);
    choose({ [kind]: picked, ...(slot >= 0 && { cycle: slot / lanes }) });
  });
}
element('overview').addEventListener('click', (event) => choose({ cycle: cycleUnder(event, shown) }));
element('schedule').addEventListener('click', (event) => {
  const slot = slotUnder(event, shown, choice.cycle);
  choose({ cycle: slot / lanes, check: shown.check[slot], variable: shown.variable[slot] });
});
element('schedule').addEventListener('mousemove', (event) => {
  const slot = slotUnder(event, shown, choice.cycle);
  const edge = `check ${shown.check[slot]}, variable ${shown.variable[slot]}, bank ${shown.bank[slot]}${shown.stale[slot] ? ', stale' : ''}`;
  element('schedule').title =
    `cycle ${Math.floor(slot / lanes)}, lane ${slot % lanes}: ${shown.variable[slot] < 0 ? 'idle' : edge}`;
});
chooseCode();
