import type { Register } from '../../../../reference/model/isa.js';
import type { Found, Write } from '../../../model/target.js';
import type { BenchPart, BenchText, Reading } from '../bench/part.js';
import { type BenchRecord, changesAmong, lastWanted, recordEntry, registerValue } from '../bench/record.js';
import { countTo, declareList, delay, driver, readList } from '../bench/verilog.js';
import type { PlannedTest } from '../planning/plan.js';
import { net } from '../rig/instances.js';
import { type Clock, INSTANT, type RegfileAccess, type Rig } from '../rig/model.js';
import { presetInputs } from './registers.js';

const LINKED = ['writeEnable', 'writeNumber', 'writeValue', 'readNumber'] as const;

/** The event on which the register file takes a write. */
export function writeEdge({ edge }: RegfileAccess, { clocks: [clock] }: Rig): string {
  return `${edge === 'rising' ? 'posedge' : 'negedge'} ${clock && driver(clock.pin)}`;
}

/** From this statement on, the processor's writes reach neither the register file nor the record. */
export function blockWrites({ regfile }: RegfileAccess): string {
  return `begin assay_blocks_writes = 1; force ${net(regfile.writeEnable)} = 0; end`;
}

/**
 * Plain wires join the two modules, so each sees a signal at the same moment as in the course's wrapper. A gate
 * or a multiplexer would delay it, and could decide a race the other way. The bench forces the wires to use them.
 */
function linksText(access: RegfileAccess, rig: Rig): BenchText {
  const { processor, regfile, edge } = access;
  const clock = net((rig.clocks[0] as Clock).pin.text);
  const record = recordEntry('write', net(processor.writeNumber), net(processor.writeValue));
  const isWritten = `assay_cycle > 0 && !assay_blocks_writes && ${net(processor.writeEnable)} === 1'b1`;
  return {
    declarations: ['reg assay_blocks_writes = 0;'],
    logic: [
      `assign ${net(regfile.clock)} = ${edge === 'rising' ? '' : '!'}${clock};`,
      ...LINKED.map((role) => `assign ${net(regfile[role])} = ${net(processor[role])};`),
      `assign ${net(processor.readValue)} = ${net(regfile.readValue)};`,
      `always @(${writeEdge(access, rig)}) if (${isWritten}) ${record}`,
    ],
  };
}

/** While the processor's clock is stopped, the bench presets the registers before the run and reads them after it. */
function handText({ registers, regfile, edge }: RegfileAccess, rig: Rig, width: number): BenchText {
  const half = (rig.clocks[0] as Clock).period / 2;
  const [active, idle] = edge === 'rising' ? [1, 0] : [0, 1];
  const force = (wire: string, value: string | number): string => `force ${net(wire)} = ${value};`;
  const preset = `if (assay_port_presets[assay_index][${width}]) begin
  assay_paused = 1;
  assay_number = assay_index;
  assay_value = assay_port_presets[assay_index];
  #1 ${force(regfile.writeNumber, 'assay_number')} ${force(regfile.writeValue, 'assay_value')}
  ${force(regfile.writeEnable, 1)}
  ${delay(half)} ${force(regfile.clock, active)}
  ${delay(half)} ${force(regfile.clock, idle)}
  ${delay(half)} ${force(regfile.writeEnable, 0)}
  assay_beat;
end`;
  const released = [regfile.clock, regfile.writeEnable, regfile.writeNumber, regfile.writeValue];
  const readOne = `begin
  assay_number = assay_index;
  ${force(regfile.readNumber, 'assay_number')}
  ${delay(half)} ${recordEntry('register', 'assay_index', net(regfile.readValue))}
  assay_beat;
end`;
  return {
    declarations: [
      declareList('port_presets', registers.length, width + 1),
      `reg [${(rig.wires.get(regfile.readNumber) ?? 1) - 1}:0] assay_number;`,
      `reg [${width - 1}:0] assay_value;`,
    ],
    read: [readList('port_presets')],
    start: [
      countTo(registers.length, preset),
      'if (assay_paused) begin',
      ...released.map((wire) => `release ${net(wire)};`),
      `${delay(half - 1 - INSTANT)} assay_paused = 0;`,
      'end',
    ],
    report: [force(regfile.writeEnable, 0), countTo(registers.length, readOne)],
  };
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
  const { registers, regfile } = access;
  const width = rig.wires.get(regfile.writeValue) ?? 1;
  const names = registers.map(({ name }) => name);
  const byHand: BenchPart = {
    text: handText(access, rig, width),
    inputs: (test) => presetInputs('port_presets', names, width, test),
    read: (record, test, reading) => readRegfile(registers, record, test, reading),
  };
  return [{ text: linksText(access, rig) }, byHand];
}
