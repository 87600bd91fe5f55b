import type { Memory } from '../../../../reference/model/isa.js';
import type { Found, Write } from '../../../model/target.js';
import type { BenchInputs, BenchPart, BenchText, Reading } from '../bench/part.js';
import { type BenchRecord, changesAmong, lastWanted, recordEntry } from '../bench/record.js';
import { bitsFor, clearList, declareList, fileOf, hexFile, range, readList } from '../bench/verilog.js';
import type { PlannedTest } from '../planning/plan.js';
import { parseBits } from '../rig/arrays.js';
import { net } from '../rig/instances.js';
import { type DataPortAccess, ofKind, type PortAccess, portOn, type Rig } from '../rig/model.js';
import { edgeOf } from './drive.js';

/** The bench's own array for a memory. It is cleared once, and each test gives only the cells that are set. */
function cellsText(list: string, { size, width }: Memory): BenchText {
  return {
    declarations: [declareList(list, size, width)],
    setUp: [clearList(list, size)],
    read: [readList(list)],
  };
}

function cellsInputs(list: string, { start }: PlannedTest, memory: Memory): BenchInputs {
  return { files: { [fileOf(list)]: hexFile(start.cellsOf(memory).entries()) } };
}

/** Puts `value` on the port's read wire: at once, or on each clock edge at which `isRead` holds. */
function readPortText(port: PortAccess, rig: Rig, value: string, isRead = '1'): BenchText {
  const wire = net(port.readValue);
  if (port.reads === 'combinational') return { logic: [`assign ${wire} = ${value};`] };
  const [held, last] = [`assay_held_${port.readValue}`, `assay_last_${port.readValue}`];
  const read = `begin ${last} = assay_periods; if (${isRead}) ${held} <= ${value}; end`;
  return {
    declarations: [`reg ${range(rig.wires.get(port.readValue) ?? 1)} ${held} = 0;`, `integer ${last} = -1;`],
    // A design can drive its own clock net, and must not get more than one read in a period that way.
    logic: [
      `always @(${edgeOf(rig, port.edge)}) if (${last} != assay_periods) ${read}`,
      `assign ${wire} = ${held};`,
    ],
  };
}

/** The instruction port. An epilogue, if there is one, turns `assay_program_word` into `assay_fed_word`. */
export function codePortParts(port: PortAccess, rig: Rig): BenchPart[] {
  const { code, data } = rig.isa;
  const [address, word] = [range(bitsFor(code.size)), range(code.width)];
  const fetching = {
    declarations: [
      `wire ${address} assay_fetch = ${net(port.address)}${address};`,
      `wire ${word} assay_program_word;`,
    ],
    logic: [`assign assay_program_word = assay_${code === data ? 'data' : 'code'}[assay_fetch];`],
  };
  const cells: BenchPart = {
    text: cellsText('code', code),
    inputs: (test) => cellsInputs('code', test, test.start.isa.code),
  };
  const fed = ofKind(rig.end, 'epilogue') ? 'assay_fed_word' : 'assay_program_word';
  return [code === data ? {} : cells, { text: fetching }, { text: readPortText(port, rig, fed) }];
}

/** A store with an unknown enable makes its cell unknown, and one with an unknown address makes every cell so. */
function storeText(port: DataPortAccess, rig: Rig): BenchText {
  const { size, width } = rig.isa.data;
  const [address, enable] = [range(bitsFor(size)), net(port.writeEnable)];
  const hasMarkers = ofKind(rig.end, 'epilogue')?.epilogue.kind === 'stores';
  const process = `always @(${edgeOf(rig, port.edge)})
  if (assay_cycle > 0 && ${enable} !== 1'b0 && !${hasMarkers ? 'assay_ignores_store(0)' : '0'}) begin
    if ((assay_address ^ assay_address) === 0) begin
      assay_stored = ${enable} === 1'b1 ? ${net(port.writeValue)} : ${width}'bx;
      assay_data[assay_address] <= assay_stored;
      assay_all_unknown = 0;
      ${recordEntry('store', 'assay_address', 'assay_stored')}
    end else if (!assay_all_unknown) begin
      \`ifndef VERILATOR
      for (assay_cell = 0; assay_cell < ${size}; assay_cell = assay_cell + 1) assay_data[assay_cell] <= ${width}'bx;
      \`endif
      assay_all_unknown = 1;
      ${recordEntry('store', 'assay_address')}
    end
  end`;
  return {
    declarations: [
      `wire ${address} assay_address = ${net(port.address)}${address};`,
      `reg ${range(width)} assay_stored;`,
      'reg assay_all_unknown = 0;',
      'integer assay_cell;',
    ],
    logic: [process],
  };
}

/** The bench records every store, so the final memory is the first one with those stores applied. */
function readStores(record: BenchRecord, { start, job }: PlannedTest, reading: Reading): void {
  const { size, width } = start.isa.data;
  const initial = start.cellsOf(start.isa.data);
  const stores = record.entries('store');
  const lastLost = stores.findLastIndex(({ index }) => Number.isNaN(index));
  const unknown = parseBits('x'.repeat(width));
  const lostCells = (): [bigint, Found][] =>
    Array.from({ length: Number(size) }, (_, at) => [BigInt(at), unknown]);
  const memory = new Map<bigint, Found>(lastLost < 0 ? initial.entries() : lostCells());
  const writes: Write[] = [];
  for (const [number, { index, bits, cycle, time }] of stores.entries()) {
    if (Number.isNaN(index)) continue;
    const [place, value] = [BigInt(index), parseBits(bits)];
    writes.push({ place, value, cycle, time });
    if (number > lastLost && place < size) memory.set(place, value);
  }
  const changes = changesAmong(writes, (place) => initial.find(place as bigint) ?? 0n);
  reading.memory = memory;
  reading.writes = reading.writes.concat(writes);
  reading.lastChange = Math.max(reading.lastChange, lastWanted(changes, job));
}

export function dataPortParts(port: DataPortAccess, rig: Rig): BenchPart[] {
  const storing: BenchPart = {
    text: storeText(port, rig),
    read(record, test, reading) {
      readStores(record, test, reading);
      const lost = record.entries('store').find(({ index }) => Number.isNaN(index));
      const cause = `${portOn(rig, port.address)} was unknown and ${portOn(rig, port.writeEnable)} was not 0`;
      if (lost) reading.notes.push(`In cycle ${lost.cycle}, ${cause}, so every cell became unknown.`);
    },
  };
  return [
    {
      text: cellsText('data', rig.isa.data),
      inputs: (test) => cellsInputs('data', test, test.start.isa.data),
    },
    storing,
    { text: readPortText(port, rig, 'assay_data[assay_address]', `${net(port.writeEnable)} !== 1'b1`) },
  ];
}
