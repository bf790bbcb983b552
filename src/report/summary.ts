import type { CompiledCode, Program } from '../program/program.js';
import { count, percent, printable } from '../support/wording.js';
import { nearbyLoopingLanes } from './advice.js';
import { describeCorrection } from './curves/text.js';
import type { CodeReport, Report } from './report.js';
import { sizeIn, sizeOf } from './savings.js';

/** The few lines with which `map` ends. */
export function summarise(program: Program, report: Report, folder: string, fileCount: number): string[] {
  return [
    ...report.codes.flatMap((code, index) => [
      ...summariseCode(code, report.codes.length > 1 ? `code ${index}: ` : '', report),
      ...describeLoop(program, program.codes[index]),
    ]),
    ...describeMemory(program, report),
    `Verified, and wrote ${fileCount} files to ${printable(folder)}; the top module is in ${program.core.module ?? 'ldpc'}_top.v`,
  ];
}

function summariseCode(code: CodeReport, label: string, { core: { lanes, rule }, llrStep }: Report): string[] {
  const units = code.messageTable ? `, in LLR steps of ${llrStep}` : '';
  const rate = code.rate === null ? '' : `, rate ${code.rate.toFixed(3)}`;
  const unsent = (['punctured', 'shortened'] as const).flatMap((kind) =>
    code[kind] > 0 ? `${code[kind]} ${kind}` : [],
  );
  const punctured = unsent.length > 0 ? ` with ${unsent.join(' and ')}` : '';
  const lines = [
    `${label}${printable(code.name)}: N ${code.n}, M ${code.m}, ${count(code.edges, 'edge')}${rate}${punctured}, on ${count(lanes, 'lane')}`,
    ...(code.droppedEdges > 0
      ? [`  dropped      ${code.droppedEdges} more edges, which would tell the decoder nothing`]
      : []),
    `  cycles       ${code.cyclesPerIteration} per iteration; the lower bound is ${code.lowerBound}, set by ${code.limit}`,
    `  utilisation  ${percent(code.utilisation)}`,
    `  stale edges  ${code.staleEdges} (${percent(code.staleEdges / Math.max(1, code.edges))})`,
    `  collisions   ${code.collisions}`,
    `  arithmetic   ${rule}, ${describeCorrection(code)}${units}`,
    `  ROM bits     ${code.romBits} (${code.romBitsPerEdge.toFixed(1)} per edge)`,
  ];
  const { betterLanes, betterLanesCycles = 0 } = code;
  if (betterLanes) {
    const price = `${betterLanesCycles} cycles or more, ${(betterLanesCycles / code.cyclesPerIteration).toFixed(1)} times as long`;
    lines.push(
      `  This code does not use ${lanes} lanes well. With --p ${betterLanes} the core is smaller and needs fewer iterations,`,
      `  but each takes ${price}. "ldpc-sched explore" compares lane counts.`,
    );
  }
  return lines;
}

function describeMemory(program: Program, { mapping, romBits, ramBits }: Report): string[] {
  const own = sizeOf(program.core);
  const lines = [
    `The ${mapping} core has ${romBits} bits of ROM and ${ramBits} of RAM, in about ${own.blockRams} RAMB18.`,
  ];
  if (mapping !== 'ring') return lines;
  const compact = sizeIn('compact', program);
  const saved = Math.round(100 * (1 - compact.bits / own.bits));
  const gain = saved > 0 ? `save about ${saved}% of those bits` : 'save none of those bits';
  return [...lines, `--mapping compact would ${gain}, and take about ${compact.blockRams} RAMB18.`];
}

function describeLoop({ core }: Program, { matrix, cyclesPerIteration, repetitions }: CompiledCode): string[] {
  if (repetitions)
    return [`  loop         ${count(cyclesPerIteration / repetitions, 'word')}, repeated ${repetitions} times`];
  const lanes = nearbyLoopingLanes(matrix, core.lanes);
  if (lanes === undefined) return [];
  const options = `--p ${lanes}${core.mapping === 'compact' ? '' : ' --mapping compact'}`;
  const price = `an iteration would take about ${Math.ceil(matrix.columnOfEdge.length / lanes)} cycles`;
  return [`  With ${options} the program would loop, in much less ROM; ${price}.`];
}
