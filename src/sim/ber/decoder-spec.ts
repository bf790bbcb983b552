import { type Code, checkCode } from '../../code/matrix.js';
import { pruned } from '../../code/prune.js';
import { quantise } from '../../core/arithmetic.js';
import type { Architecture } from '../../core/parameters.js';
import { compile } from '../../program/compile.js';
import { type CompileOptions, DEFAULT_OFFSET } from '../../program/options.js';
import type { CompiledCode, Program } from '../../program/program.js';
import { InputError, oneOf, realNumber, wholeNumber } from '../../support/errors.js';
import { flagOf } from '../../support/wording.js';
import { CoreModel } from '../model/model.js';
import type { CheckRule, RuleSettings } from '../model/rules/rule.js';
import { RULE_NAMES, RULES, type RuleName } from '../model/rules/rules.js';
import type { Decode, Parameter, Settings } from './decoders/decoder.js';
import {
  DECODERS,
  type DecoderName,
  isPublished,
  PUBLISHED,
  type PublishedName,
  type PublishedOptions,
} from './decoders/decoders.js';
import { ReferenceDecoder, type ReferenceSchedule } from './decoders/reference.js';

/** The options of `compile` shape the core. The floating-point decoders take only the rule, scale and offset, unrounded. */
export interface DecoderOptions extends Omit<CompileOptions, 'rule' | 'onProgress'>, PublishedOptions {
  decoder?: DecoderName;
  /** A rule's name, or for `layered` and `flooding` a function of your own. That runs in the calling thread alone. */
  rule?: RuleName | CheckRule;
  /** Which code of a compiled program. 0 by default. */
  code?: number;
}

/** A decoder with all its settings checked and filled in. */
export type DecoderSpec =
  | { kind: 'core'; code: CompiledCode; architecture: Architecture; llrStep: number }
  | ({ kind: ReferenceSchedule; code: Code; rule: RuleName; ownRule?: CheckRule } & RuleSettings)
  | { kind: PublishedName; code: Code; settings: Settings };

const FIXED_POINT_ONLY = [
  'core',
  'channelBits',
  'messageBits',
  'sumBits',
  'llrStep',
  'boost',
  'messageTable',
  'giveUp',
];
const OF_A_RULE = ['rule', 'scale', 'offset'];
const OF_A_SCHEDULE = ['mapping', 'loops', 'lanes', 'p', 'networkStages', 'effort', 'maxStale', 'dropChecks'];

/** The options that belong to other decoders than this one. */
export function foreignOptions(kind: DecoderName): string[] {
  const all = [
    ...FIXED_POINT_ONLY,
    ...OF_A_RULE,
    ...Object.values(PUBLISHED).flatMap(({ parameters }) => Object.keys(parameters)),
  ];
  const own = isPublished(kind)
    ? Object.keys(PUBLISHED[kind].parameters)
    : [...OF_A_RULE, ...(kind === 'core' ? FIXED_POINT_ONLY : [])];
  return all.filter((name) => !own.includes(name));
}

export function decoderFor(input: Code | Program, options: DecoderOptions): DecoderSpec {
  const kind = oneOf('the decoder', options.decoder ?? 'core', DECODERS);
  const given = options as Record<string, unknown>;
  const refuse = (keys: readonly string[], reason: string): void => {
    const key = keys.find((one) => given[one] !== undefined);
    if (key) throw new InputError(`${flagOf(key)} cannot be used: ${reason}`);
  };
  const isProgram = 'codes' in Object(input);
  const codes = isProgram ? (input as Program).codes : [pruned(checkCode(input as Code), options.dropChecks)];
  const index = wholeNumber('the code', options.code ?? 0, 0, codes.length - 1);
  if (kind === 'layered' || kind === 'flooding') refuse(FIXED_POINT_ONLY, `the ${kind} decoder is floating point`);
  refuse(foreignOptions(kind), `the ${kind} decoder has no such setting`);
  if (kind === 'core') {
    if (isProgram) refuse([...FIXED_POINT_ONLY, ...OF_A_RULE, ...OF_A_SCHEDULE], 'this program is already compiled');
    if (typeof options.rule === 'function')
      throw new InputError('a check rule of your own needs the layered or the flooding decoder');
    const program = 'codes' in input ? input : compile(input, { ...options, onProgress: undefined } as CompileOptions);
    return { kind, code: program.codes[index], architecture: program.core, llrStep: program.llrStep };
  }
  const code = codes[index];
  if (isPublished(kind)) {
    const { parameters, withDefaults } = PUBLISHED[kind];
    const set = Object.entries(parameters).filter(([name]) => given[name] !== undefined);
    return {
      kind,
      code,
      settings: withDefaults(Object.fromEntries(set.map(([name, one]) => [name, checked(name, one, given[name])]))),
    };
  }
  if (typeof options.rule === 'function') {
    refuse(['scale', 'offset'], 'a check rule of your own does its own scaling');
    return { kind, code, rule: 'min-sum', ownRule: options.rule, scale: 1, offset: 0 };
  }
  const rule = oneOf('the rule', options.rule ?? 'min-sum', RULE_NAMES);
  const usualOffset = rule === 'min-sum' && options.scale === undefined ? DEFAULT_OFFSET : 0;
  const scale = realNumber('the scale', only(options.scale) ?? 1, 1 / 16, 1);
  return { kind, code, rule, scale, offset: realNumber('the offset', only(options.offset) ?? usualOffset, 0, 100) };
}

const only = (values: unknown): unknown => ([values].flat().length === 1 ? [values].flat()[0] : values);

function checked(name: string, { least, most, isWhole, isList }: Parameter, given: unknown): Settings[string] {
  const check = (value: unknown): number => (isWhole ? wholeNumber : realNumber)(flagOf(name), value, least, most);
  return isList ? [given].flat().map(check) : check(only(given));
}

/** Decodes one frame at a time, in plain TypeScript. */
export function plainDecoder(spec: DecoderSpec): Decode {
  if (spec.kind === 'core') {
    const model = new CoreModel(spec.code, spec.architecture, spec.llrStep);
    return ({ llrs }, limit) => model.decode(quantise(llrs, spec.llrStep), limit);
  }
  if ('settings' in spec) return PUBLISHED[spec.kind].make(spec.code.matrix, spec.settings);
  const reference = new ReferenceDecoder(spec.code.matrix, spec.kind, spec.ownRule ?? RULES[spec.rule].floating(spec));
  return ({ llrs }, limit) => reference.decode(llrs, limit);
}
