import type { Setup } from '../../sim/ber/curve.js';
import { printable } from '../../support/wording.js';
import { codeFacts, decoderFacts } from './text.js';

/** What is said only if it is all that tells two curves apart. */
function finerFacts({ core, seed, fingerprint }: Setup): string[][] {
  const arithmetic = core
    ? [
        `${core.channelBits}-bit channel values`,
        `boost ${core.boost}`,
        `${core.networkStages} network stages`,
        `${core.pipeline ?? 'short'} pipeline`,
      ]
    : [];
  return [arithmetic, [`seed ${seed}`], [`matrix and schedule ${String(fingerprint).slice(0, 6)}`]];
}

/** Splits what there is to say of some runs into what they share, and a label for each that says how it differs. */
export function labelCurves(setups: readonly Setup[]): { common: string; labels: string[] } {
  const facts = setups.map((setup) => [setup.name, ...codeFacts(setup), ...decoderFacts(setup)]);
  const differing = (lists: string[][]): string[][] =>
    lists.map((list) => list.filter((fact) => !lists.every((other) => other.includes(fact))));
  const labels = differing(facts);
  const common = facts[0].filter((fact) => !labels[0].includes(fact));
  for (const level of finerFacts(setups[0]).keys()) {
    const texts = labels.map(String);
    for (const text of new Set(texts)) {
      const twins = texts.flatMap((other, index) => (other === text ? index : []));
      const more = differing(twins.map((index) => finerFacts(setups[index])[level]));
      for (const [at, index] of twins.entries()) labels[index].push(...more[at]);
    }
  }
  return {
    common: printable(common.join(', ')),
    labels: labels.map((label) => printable(label.join(', ') || decoderFacts(setups[0])[0])),
  };
}
