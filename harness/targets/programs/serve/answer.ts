import { assemble } from '../../../../reference/assembler/assemble.js';
import { findRegister } from '../../../../reference/description/registers.js';
import { DEFAULT_STEPS, emulate } from '../../../../reference/emulator/emulate.js';
import type { Isa, Memory, Register } from '../../../../reference/model/isa.js';
import { type Program, type Segment, wordsOf } from '../../../../reference/model/program.js';
import { hex, toUnsigned } from '../../../../reference/text/numbers.js';
import { InputError, quote } from '../../../../reference/text/problems.js';
import { sourceFromText } from '../../../../reference/text/source.js';
import {
  type MessageValue,
  ProtocolError,
  writeCells,
  writeTextOrNumbers,
  writeValues,
} from '../process/protocol.js';

function fitting(value: bigint, width: number, place: string): bigint {
  if (value === toUnsigned(value, width)) return value;
  throw new ProtocolError(`${hex(value)} does not fit in ${place}, which has ${width} bits`);
}

function cellsFor(memory: Memory, part: MessageValue | undefined): Map<bigint, bigint> {
  const cells = part?.cells() ?? new Map<bigint, bigint>();
  for (const [address, value] of cells) {
    if (address >= memory.size) throw new ProtocolError(`${memory.name} has no address ${hex(address)}`);
    fitting(value, memory.width, `a cell of ${memory.name}`);
  }
  return cells;
}

function programOfMemories(request: MessageValue, base: Isa): Program {
  if (!base.isEncoded) throw new ProtocolError(`${base.name} has no machine code, so it needs "sources"`);
  const constants = request.optional('constants')?.entries() ?? [];
  const chosen = new Map(constants.map(([name, value]) => [name, value.signedHex()]));
  const isa = chosen.size > 0 ? base.specialise(chosen) : base;
  const segments = request
    .get('memories')
    .entries()
    .flatMap(([name, part]): Segment[] => {
      const memory = isa.memories.find((each) => each.name === name);
      if (!memory) throw new ProtocolError(`${isa.name} has no memory ${quote(name)}`);
      return [...cellsFor(memory, part)].map(([address, cell]) => ({ memory, address, cells: [cell] }));
    });
  const [entry, end] = [request.get('entry').hex(), request.get('end').hex()];
  return {
    isa,
    entry,
    end,
    segments,
    span: { start: entry, end },
    symbols: new Map(),
    lines: [],
    warnings: [],
  };
}

function programOfSources(request: MessageValue, isa: Isa): Program {
  const items = request.get('sources').items();
  if (items.length === 0) throw new ProtocolError('"sources" is empty');
  return assemble(
    isa,
    items.map((item) => sourceFromText(item.get('text').text(), item.optional('name')?.text())),
  );
}

function presetRegisters(request: MessageValue, isa: Isa): Map<Register, bigint> {
  const given = request.optional('registers')?.entries() ?? [];
  return new Map(
    given.map(([name, value]) => {
      const register = findRegister(isa, name);
      if (!register) throw new ProtocolError(`${isa.name} has no register ${quote(name)}`);
      return [register, fitting(value.hex(), register.width, register.name)];
    }),
  );
}

function run(request: MessageValue, program: Program): object {
  const { isa } = program;
  const { machine, ending, fault, steps } = emulate(program, {
    registers: presetRegisters(request, isa),
    memory: cellsFor(isa.data, request.optional('memory')),
    input: request.optional('input')?.textOrNumbers(),
    steps: request.optional('steps')?.count() ?? DEFAULT_STEPS,
  });
  if (ending === 'step-limit') return { status: 'limit' };
  return {
    status: fault === undefined ? 'ended' : 'fault',
    fault,
    steps,
    pc: hex(machine.pc),
    registers: writeValues(isa.registers.map((register) => [register.name, machine.read(register)])),
    memory: writeCells([...machine.cellsOf(isa.data).entries()].filter(([, value]) => value !== 0n)),
    output: writeTextOrNumbers(machine.output),
  };
}

/** The reference's reply to a request, without its id. Throws a `ProtocolError` for a malformed one. */
export function answer(request: MessageValue, isa: Isa): object {
  const type = request.get('type').choice(['run', 'assemble']);
  if (type === 'run' && !request.optional('sources')) return run(request, programOfMemories(request, isa));
  try {
    const program = programOfSources(request, isa);
    if (type === 'run') return run(request, program);
    return {
      status: 'assembled',
      words: isa.isEncoded ? wordsOf(program).map((word) => hex(word)) : undefined,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      status: 'refused',
      fault: error.problems.find(({ fault }) => fault)?.fault,
      message: error.message,
    };
  }
}
