import type { BenchPart, BenchText } from '../bench/part.js';
import { applyTies, delay, driver, inside, range } from '../bench/verilog.js';
import { instanceText, net } from '../rig/instances.js';
import { type ActiveEdge, type Clock, INSTANT, type Reset, type Rig } from '../rig/model.js';

/** The design and its wires. Each input is driven through a wire, and starts at 0. */
export function connectionsText(rig: Pick<Rig, 'instances' | 'inputs' | 'inputsStart' | 'wires'>): BenchText {
  const inputs = [...rig.inputs].flatMap(([text, { left, right }]) => {
    const bits = left === 0 && right === 0 ? '' : `[${left}:${right}] `;
    const start = rig.inputsStart === 'low' ? ' = 0' : '';
    return [`reg ${bits}${driver({ text })}${start};`, `wire ${bits}${net(text)} = ${driver({ text })};`];
  });
  const wires = [...rig.wires].map(([name, width]) => `wire ${range(width)} ${net(name)};`);
  return {
    declarations: [...inputs, ...wires],
    logic: rig.instances.map(instanceText),
    setUp: [...rig.inputs.keys()].map((text) => `${driver({ text })} = 0;`),
  };
}

/** Some control units time their signals with delays, and work only if the clock is set by a blocking assignment. */
function clockProcess({ pin, period, startsHigh }: Clock, isCounted: boolean): string {
  const rise = `${isCounted ? 'wait (!assay_paused); assay_cycle_ends; ' : ''}if (!assay_done) ${driver(pin)} = 1;`;
  const fall = `if (!assay_done) ${driver(pin)} = 0;`;
  const halves = (startsHigh ? [fall, rise] : [rise, fall]).map((edge) => `${delay(period / 2)} ${edge}`);
  return `always begin ${halves.join(' ')} end`;
}

function setReset({ pin, isActiveLow }: Reset, isActive: boolean): string {
  return `${driver(pin)} = ${Number(isActive !== isActiveLow)};`;
}

/** Memories are loaded again as reset ends, since a reset may clear them. */
function resetSequence({ resets, resetStart }: Rig): string[] {
  let now = resetStart;
  const lines = [now > 0 ? delay(now) : '', 'assay_load;', ...resets.map((reset) => setReset(reset, true))];
  for (const reset of resets.toSorted((a, b) => a.end - b.end)) {
    if (reset.end > now) lines.push(delay(reset.end - now));
    lines.push(setReset(reset, false));
    now = reset.end;
  }
  return [...lines, 'assay_is_reset = 1;', ...(resets.length > 0 ? [delay(INSTANT), 'assay_load;'] : [])];
}

/** The event on which a memory of the bench's acts. On the rising edge it has the very net that the design has. */
export function edgeOf({ clocks: [clock] }: Rig, edge: ActiveEdge): string {
  const pin = clock?.pin ?? { text: '' };
  // On the falling edge it first reads as reset ends, since at time 0 its address is not yet known.
  return edge === 'rising' ? `posedge ${net(pin.text)}` : `posedge (!${driver(pin)} && assay_is_reset)`;
}

/** Clocks, resets and ties. While `assay_paused` is set, the clock that is counted waits before its rising edge. */
export function drivePart(rig: Rig): BenchPart {
  const { clocks, ownClock, resets, ties } = rig;
  const text = {
    declarations: ['reg assay_paused = 0, assay_is_reset = 0;'],
    logic: [
      ...clocks.map((clock, number) => clockProcess(clock, number === 0 && !ownClock)),
      ...(ownClock ? [`always @(posedge ${inside(ownClock)}) assay_cycle_ends;`] : []),
    ],
    setUp: [
      ...applyTies(ties),
      ...clocks.map(({ pin, startsHigh }) => `${driver(pin)} = ${Number(startsHigh)};`),
      ...resets.map((reset) => setReset(reset, false)),
    ],
    reset: resetSequence(rig),
  };
  return { text };
}
