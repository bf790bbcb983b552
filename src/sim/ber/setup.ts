import { createHash } from 'node:crypto';
import type { Encoder } from '../../code/encoder.js';
import { rateOf } from '../../code/matrix.js';
import { syndromeRate } from '../../code/syndrome.js';
import { CORE_ROWS } from '../../core/options.js';
import { toStored } from '../../program/core-file.js';
import type { Setup } from './curve.js';
import type { DecoderSpec } from './decoder-spec.js';

/** What a curve records of its code and its decoder. */
export function setupOf(decoder: DecoderSpec, encoder: Encoder): Omit<Setup, 'iterationLimit' | 'seed'> {
  const { name, matrix, punctured = [], shortened = [] } = decoder.code;
  const k = encoder.informationPositions.length;
  const cycles = decoder.kind === 'core' ? decoder.code.cycleOfEdge : [];
  const hash = createHash('sha256');
  for (const list of [matrix.rowStart, matrix.columnOfEdge, punctured, cycles])
    hash.update(Int32Array.of(list.length)).update(new Int32Array(list));
  const ownRule = 'ownRule' in decoder ? decoder.ownRule : undefined;
  hash.update(new Int32Array(shortened)).update(`${ownRule ?? ''}`);
  const size = (decoder.kind === 'core' ? decoder.architecture : decoder).syndrome
    ? { n: matrix.n - matrix.m, k, rate: syndromeRate(decoder.code), syndrome: true as const }
    : { n: matrix.n, k, rate: rateOf(k, decoder.code) };
  const shared = { name, ...size, decoder: decoder.kind };
  const fingerprint = hash.digest('hex').slice(0, 16);
  if ('settings' in decoder) {
    const { settings } = decoder;
    return {
      ...shared,
      settings,
      rule: 'min-sum',
      scale: Number(settings.scale ?? 1),
      offset: Number(settings.offset ?? 0),
      fingerprint,
    };
  }
  if (decoder.kind !== 'core') {
    const { rule, scale, offset } = decoder;
    return { ...shared, ...(ownRule && { ownRule: ownRule.name || 'unnamed' }), rule, scale, offset, fingerprint };
  }
  const { code, llrStep, architecture } = decoder;
  const { rule, mapping } = architecture;
  const { boost, messageTable } = code;
  const built = CORE_ROWS.filter(([key, { inCurves }]) => inCurves && key in architecture);
  const core = toStored({
    ...Object.fromEntries(built.map(([key]) => [key, architecture[key]])),
    ...{ llrStep, boost, mapping },
    ...(messageTable && { messageTable }),
  }) as Setup['core'];
  return { ...shared, rule, scale: code.scale / 16, offset: code.offset * llrStep, core, fingerprint };
}
