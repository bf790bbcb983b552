import type { CompileOptions } from '../program/options.js';
import { notice } from './terminal.js';

/** Says where the core cannot do exactly what was asked. */
export function noticeRounding(
  codes: Record<'scale' | 'offset', number>[],
  options: Pick<CompileOptions, 'scale' | 'offset'>,
): void {
  const messages = codes.flatMap((code, index) =>
    (['scale', 'offset'] as const).flatMap((name) => {
      const given = [options[name]].flat();
      const asked = given[given.length > 1 ? index : 0];
      const used = code[name];
      return asked === undefined || Math.abs(asked - used) < 1e-9 ? [] : `the core rounds ${name} ${asked} to ${used}`;
    }),
  );
  for (const message of new Set(messages)) notice(message);
}
