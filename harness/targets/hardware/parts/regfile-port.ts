import type { Register } from '../../../../reference/model/isa.js';
import type { Found, Write } from '../../../model/target.js';
import type { BenchPart, BenchText, Reading } from '../bench/part.js';
import { type BenchRecord, changesAmong, lastWanted, recordEntry, registerValue } from '../bench/record.js';
import { countTo, declareList, delay, range, readList } from '../bench/verilog.js';
import type { PlannedTest } from '../planning/plan.js';
import { net } from '../rig/instances.js';
import { type Clock, INSTANT, type RegfileAccess, type Rig } from '../rig/model.js';
import { presetInputs } from './registers.js';

/** Once this is set, the processor's writes reach neither the register file nor the record. */
export const BLOCKS_WRITES = 'assay_blocks_writes';

function clockOf({ clocks }: Rig): Clock {
  return clocks[0] as Clock;
}

/** The event on which the register file takes a write. */
export function writeEdge({ edge }: RegfileAccess, rig: Rig): string {
  return `${edge === 'rising' ? 'posedge' : 'negedge'} ${net(clockOf(rig).pin.text)}`;
}

/**
 * A wire that carries `source`, or the bench's variable `hand` while `isTaken` holds. Under Icarus a multiplexer
 * would delay the signal, and could decide a race otherwise than the course's wrapper does. Verilator delays
 * nothing, and some of its versions ignore a `force` here.
 */
function link(wire: string, source: string, hand: string, isTaken = 'assay_by_hand'): string {
  return `\`ifdef VERILATOR
assign ${net(wire)} = ${isTaken} ? ${hand} : ${source};
\`else
assign ${net(wire)} = ${source};
always @(${isTaken}) if (${isTaken}) force ${net(wire)} = ${hand}; else release ${net(wire)};
\`endif`;
}

function linksText(access: RegfileAccess, rig: Rig): BenchText {
  const { processor, regfile, edge } = access;
  const clock = clockOf(rig).pin.text;
  const ownClock = link(regfile.clock, `${edge === 'rising' ? '' : '!'}${net(clock)}`, 'assay_hand_clock');
  const record = recordEntry('write', net(processor.writeNumber), net(processor.writeValue));
  const isWritten = `assay_cycle > 0 && !${BLOCKS_WRITES} && ${net(processor.writeEnable)} === 1'b1`;
  return {
    declarations: [
      `reg ${BLOCKS_WRITES} = 0, assay_by_hand = 0, assay_hand_enable = 0;`,
      `reg assay_hand_clock = ${Number(edge === 'falling')};`,
      `reg ${range(rig.wires.get(regfile.readNumber) ?? 1)} assay_hand_number = 0;`,
      `reg ${range(rig.wires.get(regfile.writeValue) ?? 1)} assay_hand_value = 0;`,
    ],
    logic: [
      regfile.clock === clock ? '' : ownClock,
      link(
        regfile.writeEnable,
        net(processor.writeEnable),
        'assay_hand_enable',
        `assay_by_hand | ${BLOCKS_WRITES}`,
      ),
      link(regfile.writeNumber, net(processor.writeNumber), 'assay_hand_number'),
      link(regfile.writeValue, net(processor.writeValue), 'assay_hand_value'),
      link(regfile.readNumber, net(processor.readNumber), 'assay_hand_number'),
      `assign ${net(processor.readValue)} = ${net(regfile.readValue)};`,
      `always @(${writeEdge(access, rig)}) if (${isWritten}) ${record}`,
    ],
  };
}

/** Writes the registers that a test presets, while the processor's clock is held. */
function presetsPart({ registers, regfile }: RegfileAccess, rig: Rig): BenchPart {
  const [half, width] = [clockOf(rig).period / 2, rig.wires.get(regfile.writeValue) ?? 1];
  const names = registers.map(({ name }) => name);
  const preset = `if (assay_port_presets[assay_index][${width}]) begin
  assay_paused = 1;
  #1 assay_by_hand = 1;
  assay_hand_enable = 1;
  assay_hand_number = assay_index;
  assay_hand_value = assay_port_presets[assay_index];
  repeat (2) #${half} assay_hand_clock = !assay_hand_clock;
  #${half} assay_hand_enable = 0;
  assay_beat;
end`;
  return {
    text: {
      declarations: [declareList('port_presets', registers.length, width + 1)],
      read: [readList('port_presets')],
      start: [
        countTo(registers.length, preset),
        'assay_by_hand = 0;',
        `if (assay_paused) begin ${delay(half - 1 - INSTANT)} assay_paused = 0; end`,
      ],
    },
    inputs: (test) => presetInputs('port_presets', names, width, test),
  };
}

function readOutText({ registers, regfile }: RegfileAccess, rig: Rig): BenchText {
  const record = recordEntry('register', 'assay_index', net(regfile.readValue));
  const readOne = `begin assay_hand_number = assay_index; #${clockOf(rig).period / 2} ${record} assay_beat; end`;
  return { report: ['assay_by_hand = 1;', countTo(registers.length, readOne)] };
}

function readRegfile(
  registers: readonly Register[],
  record: BenchRecord,
  test: PlannedTest,
  reading: Reading,
): void {
  const { job, start } = test;
  const writes = record.entries('write').flatMap(({ index, bits, cycle, time }): Write[] => {
    const register = registers[index];
    if (!register || register.isFixed) return [];
    return [{ place: register.name, value: registerValue(bits, register.width === 1), cycle, time }];
  });
  const held = new Map<Write['place'], Found>(registers.map((each) => [each.name, start.read(each)]));
  const changes = changesAmong(writes, (place) => held.get(place) ?? 0n);
  reading.writes = reading.writes.concat(writes);
  reading.lastChange = Math.max(reading.lastChange, lastWanted(changes, job));
  for (const { place, value } of writes) held.set(place, value);
  for (const { index, bits, cycle } of record.entries('register')) {
    const { name, width } = registers[index] as Register;
    const value = registerValue(bits, width === 1);
    reading.registers.set(name, value);
    // A register that changed unseen may have done so at any time.
    if (value !== held.get(name) && job.wanted.registers.includes(name)) reading.lastChange = cycle;
  }
}

export function regfilePortParts(access: RegfileAccess, rig: Rig): BenchPart[] {
  const readOut: BenchPart = {
    text: readOutText(access, rig),
    read: (record, test, reading) => readRegfile(access.registers, record, test, reading),
  };
  return [{ text: linksText(access, rig) }, access.canPreset ? presetsPart(access, rig) : {}, readOut];
}
