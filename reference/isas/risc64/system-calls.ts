import { bitsOfFloat } from '../../behaviour/floats.js';
import type { Peripherals } from '../../model/extension.js';
import type { Machine } from '../../model/machine.js';
import type { Devices } from '../../model/ports.js';
import { toUnsigned } from '../../text/numbers.js';
import { formatDouble } from './format-double.js';
import { StandardInput } from './standard-input.js';

const END_OF_INPUT = -1;
const NAME_COLUMNS = 8;

/** The description chooses the call and checks its addresses. These do the work that needs text or a loop. */
export const SYSTEM_CALL_DEVICES = {
  printDouble: ['bits'],
  stringLength: ['address'],
  printString: ['address'],
  printRegisters: [],
  printMemory: ['address', 'bytes'],
  readInteger: ['otherwise'],
  readFloat: ['otherwise', 'width'],
  readByte: [],
  lineSize: ['room'],
  readLine: ['address', 'bytes'],
};

function stringLength(machine: Machine, address: bigint): bigint {
  const cells = machine.cellsOf(machine.isa.data);
  let end = address;
  while (end < cells.memory.size && cells.get(end) !== 0n) end++;
  return end - address;
}

function loadBytes(machine: Machine, address: bigint, count: bigint): Buffer {
  const { id } = machine.isa.data;
  const load = (_: unknown, offset: number): number => Number(machine.load(id, address + BigInt(offset), 1));
  return Buffer.from(Array.from({ length: Number(count) }, load));
}

function registerDump(machine: Machine): string {
  const lines = machine.isa.registers.map((register) => {
    const name = `$${register.name.replace(/^r(\d)$/, 'r0$1')}`;
    return `${name.padEnd(NAME_COLUMNS)} = 0x${machine.read(register).toString(16)}\n`;
  });
  return lines.join('');
}

function memoryDump(machine: Machine, address: bigint, count: bigint): string {
  const last = toUnsigned(address + count - 1n, 64);
  const bytes = loadBytes(machine, address, count).toString('hex').replace(/../g, '$& ');
  return `Mem(0x${address.toString(16)}:0x${last.toString(16)}) = { ${bytes}}`;
}

export function attachSystemCalls(machine: Machine): Peripherals {
  const input = new StandardInput(machine.ports);
  const print = (text: string): void => machine.ports.print(text);
  const devices: Record<keyof typeof SYSTEM_CALL_DEVICES, Devices[string]> = {
    printDouble: (bits) => print(formatDouble(bits)),
    stringLength: (address) => stringLength(machine, address),
    printString: (address) =>
      print(loadBytes(machine, address, stringLength(machine, address)).toString('latin1')),
    printRegisters: () => print(registerDump(machine)),
    printMemory: (address, bytes) => print(memoryDump(machine, address, bytes)),
    readInteger: (otherwise) => input.integer() ?? otherwise,
    readFloat: (otherwise, width) => {
      const value = input.float();
      return value === undefined ? otherwise : bitsOfFloat(value, Number(width));
    },
    readByte: () => BigInt(input.byte() ?? END_OF_INPUT),
    // What readLine would write, with its NUL.
    lineSize: (room) => (room === 0n || input.isAtEnd ? 0n : BigInt(input.lineLength(Number(room - 1n)) + 1)),
    readLine: (address, bytes) => {
      for (let offset = 0n; offset < bytes; offset++) {
        const byte = offset === bytes - 1n ? 0 : (input.byte() ?? 0);
        machine.store(machine.isa.data.id, address + offset, 1, BigInt(byte));
      }
    },
  };
  return { devices };
}
