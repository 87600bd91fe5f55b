import { instanceText } from '../design/elaborate.js';
import type { Fitted } from '../design/fit.js';
import type { Bits } from '../design/hierarchy.js';
import type { Clock, Reset, Top } from '../file/model.js';
import { USUAL_PERIOD } from '../file/read.js';
import { declareList, field, readList } from './job.js';
import { applyTies, countTo, delay, driver, inside, type Part } from './parts.js';

const FIRST_LOAD = 1;
const INSTANT = 0.01;

/** The design, with each input driven through a wire and held at 0. */
export function connect(
  module: string,
  parameters: Top['parameters'],
  inputs: ReadonlyMap<string, Bits>,
): string[] {
  const declarations = [...inputs].flatMap(([text, { left, right }]) => {
    const range = left === 0 && right === 0 ? '' : `[${left}:${right}] `;
    return [`reg ${range}${driver({ text })};`, `wire ${range}assay_port_${text} = ${driver({ text })};`];
  });
  const connections = [...inputs.keys()].map((name) => `.${name}(assay_port_${name})`);
  return [...declarations, instanceText(module, parameters, connections)];
}

/** Some control units time their signals with delays, and work only if the clock is set by a blocking assignment. */
function clockProcess({ pin, period, startsHigh }: Clock, isCounted: boolean): string {
  const rise = `${isCounted ? 'assay_cycle_ends; ' : ''}if (!assay_done) ${driver(pin)} = 1;`;
  const fall = `if (!assay_done) ${driver(pin)} = 0;`;
  const halves = (startsHigh ? [fall, rise] : [rise, fall]).map((edge) => `${delay(period / 2)} ${edge}`);
  return `always begin ${halves.join(' ')} end`;
}

function setReset({ pin, isActiveLow }: Reset, isActive: boolean): string {
  return `${driver(pin)} = ${Number(isActive !== isActiveLow)};`;
}

/** From time 0 until every reset has ended, between two edges. */
export function resetSequence({ clocks, resets }: Pick<Fitted, 'clocks' | 'resets'>): string[] {
  const periods = clocks.length > 0 ? clocks.map(({ period }) => period) : [USUAL_PERIOD];
  const quarter = Math.min(...periods) / 4;
  // Loading follows the design's own initial blocks. A clock of its own may tick at any time after those.
  let now = clocks.length > 0 ? Math.min(FIRST_LOAD, quarter / 2) : INSTANT;
  const lines = [delay(now), 'assay_load;', ...resets.map((reset) => setReset(reset, true))];
  for (const reset of resets.toSorted((a, b) => a.cycles - b.cycles)) {
    const end = reset.cycles * Math.max(...periods) + quarter;
    if (end > now) lines.push(delay(end - now));
    lines.push(setReset(reset, false));
    now = end;
  }
  return resets.length > 0 ? [...lines, delay(INSTANT), 'assay_load;'] : lines;
}

export function drivePart({ top, inputs, clocks, ownClock, resets, ties, loading }: Fitted): Part {
  return {
    declarations: [
      ...connect(top.module.text, top.parameters, inputs),
      ...clocks.map((clock, number) => clockProcess(clock, number === 0 && !ownClock)),
      ...(ownClock ? [`always @(posedge ${inside(ownClock)}) assay_cycle_ends;`] : []),
    ],
    setUp: [
      ...[...inputs.keys()].map((text) => `${driver({ text })} = 0;`),
      ...applyTies([...ties, ...(loading?.kind === 'port' ? loading.ties : [])]),
      ...clocks.map(({ pin, startsHigh }) => `${driver(pin)} = ${Number(startsHigh)};`),
      ...resets.map((reset) => setReset(reset, false)),
    ],
  };
}

/** Writes one word a cycle. Inputs change on the falling edge. */
export function loadPortPart({ loading, clocks, ownClock, ties }: Fitted): Part {
  if (loading?.kind !== 'port') return {};
  const { address, data, enable } = loading;
  const fall = `@(negedge ${ownClock ? inside(ownClock) : `assay_port_${clocks[0]?.pin.text}`});`;
  const write = `${driver(address)} = assay_index; ${driver(data)} = assay_words[assay_index]; ${driver(enable)} = 1;`;
  return {
    declarations: [declareList('words')],
    setUp: [readList('words')],
    start: [
      fall,
      countTo(field('wordCount'), `begin ${write} ${fall} end`),
      `${driver(enable)} = 0;`,
      fall,
      ...applyTies([...loading.ties.map(({ pin }) => ({ pin, value: 0n })), ...ties]),
    ],
  };
}
