import type { MappingName } from '../mapping/mappings.js';
import type { CompiledCode, Program } from '../program/program.js';
import { sum } from '../support/integers.js';
import { columned, count, percent, printable } from '../support/wording.js';
import { nearbyLoopingLanes } from './advice.js';
import { describeCorrection, workingFigures } from './curves/text.js';
import type { CodeReport, Report } from './report.js';
import { type MemorySize, sizeIfCyclic, sizeIn, sizeOf } from './savings.js';
import { ASSUMED_ITERATIONS, ASSUMED_MHZ, megabitsOf } from './throughput.js';

/** With more codes than this, each has a line of a table in place of a paragraph. */
const MOST_PARAGRAPHS = 2;

/** The few lines with which `map` ends. */
export function summarise(program: Program, report: Report, folder: string, fileCount: number): string[] {
  const paragraph = (code: CodeReport, index: number): string[] => [
    ...summariseCode(code, report.codes.length > 1 ? `code ${index}: ` : '', report),
    ...describeLoop(program, program.codes[index], code),
    ...adviceFor(code, report),
  ];
  return [
    ...(report.codes.length > MOST_PARAGRAPHS ? tableOfCodes(report) : report.codes.flatMap(paragraph)),
    ...describeMemory(program, report),
    `Verified, and wrote ${fileCount} files to ${printable(folder)}; the top module is in ${program.core.module ?? 'ldpc'}_top.v`,
  ];
}

function summariseCode(code: CodeReport, label: string, { core: { lanes, rule }, llrStep }: Report): string[] {
  const rate = code.rate === null ? '' : `, rate ${code.rate.toFixed(3)}`;
  const unsent = (['punctured', 'shortened'] as const).flatMap((kind) =>
    code[kind] > 0 ? `${code[kind]} ${kind}` : [],
  );
  const punctured = unsent.length > 0 ? ` with ${unsent.join(' and ')}` : '';
  return [
    `${label}${printable(code.name)}: N ${code.n}, M ${code.m}, ${count(code.edges, 'edge')}${rate}${punctured}, on ${count(lanes, 'lane')}`,
    ...(code.droppedEdges > 0
      ? [`  dropped      ${code.droppedEdges} more edges, which would tell the decoder nothing`]
      : []),
    ...(code.syndromeBits
      ? [`  syndrome     ${code.syndromeBits} values follow the LLRs, each with an edge of its own`]
      : []),
    `  cycles       ${code.cyclesPerIteration} per iteration; the lower bound is ${code.lowerBound}, set by ${code.limit}`,
    `  utilisation  ${percent(code.utilisation)}`,
    `  stale edges  ${code.staleEdges} (${percent(code.staleEdges / Math.max(1, code.edges))})`,
    `  collisions   ${code.collisions}`,
    `  arithmetic   ${rule}, ${describeCorrection(code)}${code.workingPoint ? `, boost ${code.boost}` : ''}, in LLR steps of ${llrStep}`,
    ...describeWork(code),
    `  ROM bits     ${code.romBits} (${code.romBitsPerEdge.toFixed(1)} per edge)`,
  ];
}

function describeWork({ workingPoint }: CodeReport): string[] {
  if (!workingPoint) return [];
  const [position, rate, iterations] = workingFigures(workingPoint);
  return [
    `  works at     ${position}, with an FER of ${rate} and a mean of ${iterations} iterations, of at most ${workingPoint.iterationLimit}`,
  ];
}

function adviceFor(code: CodeReport, { core: { lanes } }: Report, subject = 'This code'): string[] {
  const { betterLanes, betterLanesCycles = 0, circulantSize } = code;
  const few = `  ${subject} can use only ${code.lanes} of the ${lanes} lanes, since their number must divide its circulant size of ${circulantSize}.`;
  if (!betterLanes) return code.lanes < lanes ? [few] : [];
  if (code.lanes < lanes && betterLanes >= code.lanes)
    return [few, `  With --p ${betterLanes} it would use them all, and take ${betterLanesCycles} cycles an iteration.`];
  const price = `${betterLanesCycles} cycles or more, ${(betterLanesCycles / code.cyclesPerIteration).toFixed(1)} times as long`;
  return [
    `  ${subject} does not use ${lanes} lanes well. With --p ${betterLanes} the core is smaller and needs fewer iterations,`,
    `  but each takes ${price}. "ldpc-sched explore" compares lane counts.`,
  ];
}

function tableOfCodes(report: Report): string[] {
  const { core, codes } = report;
  const isTuned = codes.every(({ workingPoint }) => workingPoint);
  const corrections = codes.map((code) =>
    isTuned && code.messageTable ? 'the tuned tables of report.json' : describeCorrection(code),
  );
  const differ = new Set(corrections).size > 1;
  const hasRows = codes.some(({ blockRows }) => blockRows && blockRows[0] < blockRows[1]);
  const head = [
    'code',
    'name',
    'N',
    'K',
    'lanes',
    ...(hasRows ? ['block rows'] : []),
    'cycles',
    'stale',
    'Mb/s',
    '',
    ...(isTuned ? ['works at', 'FER', 'iterations'] : []),
    ...(differ ? ['arithmetic'] : []),
  ];
  const rows = codes.map((code, index) => [
    ...[index, code.name, code.n, code.k ?? '?', code.lanes],
    ...(hasRows ? [code.blockRows?.[0] ? [...new Set(code.blockRows)].join('-') : 'all'] : []),
    ...[code.cyclesPerIteration, percent(code.staleEdges / Math.max(1, code.edges)), megabitsOf(core, code).toFixed(1)],
    code.betterLanes ? '*' : '',
    ...(isTuned && code.workingPoint ? workingFigures(code.workingPoint) : []),
    ...(differ ? [corrections[index]] : []),
  ]);
  // The largest such code has the most to gain.
  const marked = codes.filter(({ betterLanes }) => betterLanes).sort((a, b) => b.edges - a.edges);
  const dropped = sum(codes.map(({ droppedEdges }) => droppedEdges));
  return [
    `${codes.length} codes on ${count(core.lanes, 'lane')}, with ${core.rule}${differ ? '' : `, ${corrections[0]}`}, LLR steps of ${report.llrStep}, and ${count(sum(codes.map(({ collisions }) => collisions)), 'collision')}`,
    ...columned([head, ...rows], 1, head.indexOf('arithmetic')),
    `Cycles are per iteration. Mb/s is information bits, at an assumed ${ASSUMED_MHZ} MHz and ${ASSUMED_ITERATIONS} iterations.`,
    ...(dropped > 0 ? [`${dropped} edges are dropped, which would tell the decoder nothing.`] : []),
    ...(marked.length > 0
      ? [
          `* Another lane count would suit ${marked.length} of the codes better. For example:`,
          ...adviceFor(marked[0], report, printable(marked[0].name)),
        ]
      : []),
  ];
}

function describeMemory(program: Program, { mapping, romBits, ramBits, memories, memoryLuts }: Report): string[] {
  const own = sizeOf(program.core);
  const saving = (other: MappingName, { bits, blockRams: blocks }: MemorySize, more = ''): string => {
    const saved = Math.round(100 * (1 - bits / own.bits));
    return `--mapping ${other} would save ${saved > 0 ? `about ${saved}%` : 'none'} of those bits, and take about ${blocks} RAMB18${more}.`;
  };
  const listed = (key: 'blockRams' | 'memoryLuts'): string =>
    memories
      .filter((memory) => memory[key] > 0)
      .sort((a, b) => b[key] - a[key])
      .map((memory) => `${memory.name} ${memory[key]}`)
      .join(', ');
  const cyclic = mapping === 'cyclic' ? undefined : sizeIfCyclic(program);
  const idle = cyclic && cyclic.lanes < program.core.lanes ? `, but use at most ${count(cyclic.lanes, 'lane')}` : '';
  return [
    `The ${mapping} core has ${romBits} bits of ROM and ${ramBits} of RAM, in about ${own.blockRams} RAMB18 and ${memoryLuts} memory LUTs.`,
    `  RAMB18       ${listed('blockRams')}`,
    `  memory LUTs  ${listed('memoryLuts')}`,
    ...(mapping === 'cyclic' ? [describeBankGroup(program.core)] : []),
    ...(mapping === 'ring' ? [saving('compact', sizeIn('compact', program))] : []),
    ...(cyclic ? [saving('cyclic', cyclic, idle)] : []),
  ];
}

function describeBankGroup({ bankGroup = 1 }: Report['core']): string {
  return `  bank group   ${bankGroup}: ${bankGroup > 1 ? `that many banks share each RAM of sums` : 'each bank has its own RAMs'}; --bank-group sets it for a new core`;
}

function describeLoop(
  { core }: Program,
  { matrix, cyclesPerIteration, repetitions, circulants }: CompiledCode,
  { blockRows: [fewest, most] = [0, 0] }: CodeReport,
): string[] {
  if (circulants) {
    const rows = matrix.m / circulants.size;
    const choice =
      fewest > 0 && fewest < rows
        ? `; a frame may use ${fewest} to ${most} block rows${most < rows ? `, or all ${rows}` : ''}`
        : '';
    return [
      `  circulants   ${Math.ceil(matrix.columnOfEdge.length / circulants.size)} of size ${circulants.size}${circulants.parityBlocks ? ", in DVB's order" : ''}${choice}`,
    ];
  }
  if (repetitions)
    return [`  loop         ${count(cyclesPerIteration / repetitions, 'word')}, repeated ${repetitions} times`];
  const lanes = nearbyLoopingLanes(matrix, core.lanes);
  if (lanes === undefined) return [];
  const options = `--p ${lanes}${core.mapping === 'compact' ? '' : ' --mapping compact'}`;
  const price = `an iteration would take about ${Math.ceil(matrix.columnOfEdge.length / lanes)} cycles`;
  return [`  With ${options} the program would loop, in much less ROM; ${price}.`];
}
