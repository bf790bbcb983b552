import { checkBlockRows, circulantsOf, withBlockRows } from '../../code/circulants.js';
import { Encoder } from '../../code/encoder.js';
import { type Code, checkCode } from '../../code/matrix.js';
import { pruned } from '../../code/prune.js';
import { withSyndrome } from '../../code/syndrome.js';
import { quantise } from '../../core/arithmetic.js';
import type { Architecture } from '../../core/parameters.js';
import { mappingOf } from '../../mapping/mappings.js';
import { compileAsked } from '../../program/compile.js';
import { fromStored } from '../../program/core-file.js';
import type { CompiledCode, Program } from '../../program/program.js';
import { DEFAULT_OFFSET } from '../../program/settings.js';
import { InputError, realNumber, wholeNumber } from '../../support/errors.js';
import { flagFor, partsOf, type Table, valuesOf, withDefaults } from '../../support/options.js';
import { flagOf } from '../../support/wording.js';
import { codeAskedFor } from '../model/frame.js';
import { CoreModel } from '../model/model.js';
import type { CheckRule, RuleSettings } from '../model/rules/rule.js';
import { RULES, type RuleName } from '../model/rules/rules.js';
import { channelOf } from './channels/channels.js';
import type { Decode, DecoderSettings } from './decoders/decoder.js';
import { DECODERS, type DecoderName, isPublished, PUBLISHED, type PublishedName } from './decoders/decoders.js';
import { ReferenceDecoder, type ReferenceSchedule } from './decoders/reference.js';
import { type AskedRun, SIMULATE_OPTIONS, scopedName } from './options.js';

/** A decoder with all its settings checked and filled in. */
export type DecoderSpec =
  | { kind: 'core'; code: CompiledCode; architecture: Architecture; llrStep: number }
  | ({ kind: ReferenceSchedule; code: Code; rule: RuleName; ownRule?: CheckRule; syndrome?: boolean } & RuleSettings)
  | { kind: PublishedName; code: Code; settings: DecoderSettings; syndrome?: undefined };

const keysOf = (...parts: string[]): string[] => Object.keys(partsOf(SIMULATE_OPTIONS, ...parts));
const FIXED_POINT_ONLY = ['core', ...keysOf('arithmetic')];

function ownOptions(kind: DecoderName): string[] {
  if (isPublished(kind))
    return Object.keys(PUBLISHED[kind].parameters).flatMap((name) => [name, scopedName(kind, name)]);
  return [...keysOf('rule'), 'ownRule', ...(kind === 'core' ? FIXED_POINT_ONLY : [])];
}

/** The options that belong to other decoders than this one. */
export function foreignOptions(kind: DecoderName): string[] {
  return DECODERS.flatMap(ownOptions).filter((name) => !ownOptions(kind).includes(name));
}

/** `finish` is given a program that was compiled here, and may tune it. */
export function decoderFor(
  input: Code | Program,
  options: AskedRun,
  finish = (program: Program): Program => program,
): DecoderSpec {
  const { decoder: kind, rule } = withDefaults(SIMULATE_OPTIONS, options);
  const isProgram = 'codes' in Object(input);
  const hasSyndrome = isProgram && (input as Program).core.syndrome;
  // It may be said again.
  const given: Record<string, unknown> = {
    ...options,
    ...(hasSyndrome && options.syndrome && { syndrome: undefined }),
  };
  const refuse = (keys: readonly string[], reason: string): void => {
    const key = keys.find((one) => given[one] !== undefined);
    const option = (SIMULATE_OPTIONS as Table)[key ?? ''];
    if (key) throw new InputError(`${option ? flagFor(key, option) : flagOf(key)} cannot be used: ${reason}`);
  };
  const codes = isProgram ? (input as Program).codes : [checkCode(input as Code)];
  const index = wholeNumber('the code', options.code ?? 0, 0, codes.length - 1);
  if (kind === 'layered' || kind === 'flooding') refuse(FIXED_POINT_ONLY, `the ${kind} decoder is floating point`);
  refuse(foreignOptions(kind), `the ${kind} decoder has no such setting`);
  const { ownRule } = options;
  if (kind === 'core') {
    if (isProgram) refuse([...FIXED_POINT_ONLY, ...keysOf('rule', 'schedule')], 'this program is already compiled');
    if (ownRule) throw new InputError('a check rule of your own needs the layered or the flooding decoder');
    // Another mapping is given the shorter code to compile.
    const choosesRows =
      isProgram ||
      mappingOf(options.core ? fromStored(options.core) : withDefaults(SIMULATE_OPTIONS, options)).withBlockRows;
    const program =
      'codes' in input ? input : finish(compileAsked(choosesRows ? input : shorter(input, options.blockRows), options));
    return {
      kind,
      code: codeAskedFor(program, index, choosesRows ? options.blockRows : 0),
      architecture: program.core,
      llrStep: program.llrStep,
    };
  }
  const syndrome = hasSyndrome || options.syndrome;
  const whole = shorter(hasSyndrome || !syndrome ? codes[index] : withSyndrome(codes[index]), options.blockRows);
  const code = isProgram ? whole : pruned(whole, syndrome ? false : options.dropChecks);
  if (isPublished(kind)) {
    if (syndrome || channelOf(options).erases)
      throw new InputError(
        `the ${kind} decoder has no value for a bit that is ${syndrome ? 'certain, as a syndrome is' : 'erased'}`,
      );
    const { parameters, withDefaults: complete } = PUBLISHED[kind];
    const own = Object.entries(parameters).map(([name, { list }]) => {
      const value = given[scopedName(kind, name)] ?? given[name];
      return [name, list ? value : only(value)];
    });
    return { kind, code, settings: complete(valuesOf(parameters, Object.fromEntries(own)) as object) };
  }
  if (ownRule) {
    refuse(['scale', 'offset'], 'a check rule of your own does its own scaling');
    return { kind, code, syndrome, rule: 'min-sum', ownRule, scale: 1, offset: 0 };
  }
  const usualOffset = rule === 'min-sum' && options.scale === undefined ? DEFAULT_OFFSET : 0;
  const scale = realNumber('the scale', only(options.scale) ?? 1, 1 / 16, 1);
  return {
    kind,
    code,
    syndrome,
    rule,
    scale,
    offset: realNumber('the offset', only(options.offset) ?? usualOffset, 0, 100),
  };
}

function shorter(code: Code, blockRows = 0): Code {
  if (blockRows === 0) return code;
  const circulants = circulantsOf(code.matrix);
  if (!circulants) throw new InputError(`--block-rows cannot be used: ${code.name} is not made of circulants`);
  checkBlockRows(code, circulants, blockRows);
  return withBlockRows(code, circulants.size, blockRows);
}

const only = (values: unknown): unknown => ([values].flat().length === 1 ? [values].flat()[0] : values);

/** Decodes one frame at a time, in plain TypeScript. */
export function plainDecoder(spec: DecoderSpec): Decode {
  if (spec.kind === 'core') {
    const model = new CoreModel(spec.code, spec.architecture, spec.llrStep);
    return ({ llrs }, limit) => ({ ...model.decode(quantise(llrs, spec.llrStep), limit), sums: model.sums });
  }
  if ('settings' in spec) return PUBLISHED[spec.kind].make(spec.code.matrix, spec.settings);
  const reference = new ReferenceDecoder(spec.code.matrix, spec.kind, spec.ownRule ?? RULES[spec.rule].floating(spec));
  return ({ llrs }, limit) => ({ ...reference.decode(llrs, limit), sums: reference.sums });
}

/** Refuses a code that has no error rate. */
export function encoderFor(code: Code): Encoder {
  const { name, matrix, punctured = [] } = code;
  const encoder = Encoder.of(code);
  if (encoder.informationPositions.length === 0) throw new InputError(`${name} has no information bits: its rank is N`);
  if (punctured.length === matrix.n) throw new InputError(`every column of ${name} is punctured`);
  return encoder;
}
