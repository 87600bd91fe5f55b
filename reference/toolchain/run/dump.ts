import { findRegister } from '../../description/registers.js';
import type { EmulatorEnding, Run } from '../../emulator/emulate.js';
import type { Cells } from '../../model/cells.js';
import type { Machine } from '../../model/machine.js';
import { lineAt } from '../../model/program.js';
import { hex, hexDigits, toSigned } from '../../text/numbers.js';
import type { Problem } from '../../text/problems.js';
import { addressDigits, widest } from '../text/cells.js';

const ENDINGS: Record<EmulatorEnding, string> = {
  halt: 'halted',
  'jump-to-self': 'jumped to itself',
  'end-of-program': 'reached the end of the program',
  fault: 'stopped with the fault',
  'step-limit': 'did not end',
};

function endingText({ ending, fault, steps }: Run): string {
  const count = `${steps} step${steps === 1 ? '' : 's'}`;
  if (ending === 'step-limit') return `${ENDINGS[ending]} within ${count}`;
  return `${ENDINGS[ending]}${fault === undefined ? '' : ` ${fault}`} after ${count}`;
}

/** Why a run did not end normally, at the line of its last instruction. */
export function failureOf(run: Run): Problem | undefined {
  const { ending, lastAddress, machine } = run;
  if (ending !== 'fault' && ending !== 'step-limit') return undefined;
  const place = lastAddress === undefined ? '' : `; its last instruction was at address ${hex(lastAddress)}`;
  return {
    message: `the program ${endingText(run)}${place}`,
    location: lastAddress === undefined ? undefined : lineAt(machine.program, lastAddress)?.location,
    suggestion: ending === 'step-limit' ? 'If it needs more, raise the limit with --steps.' : undefined,
  };
}

function registerLines(machine: Machine): string[] {
  const { registers, pc } = machine.isa;
  const nameWidth = widest(['pc', ...registers.map(({ name }) => name)]);
  const lines = registers.map((register) => {
    const value = machine.read(register);
    const signed = toSigned(value, register.width);
    const decimal = signed < 0n && register.width > 1 ? `${value}  ${signed}` : value;
    return `${register.name.padEnd(nameWidth)}  ${hex(value, register.width)}  ${decimal}`;
  });
  // Where a register goes by the name pc, the counter must not be taken for it.
  const counter = findRegister(machine.isa, 'pc') ? 'The program counter is ' : `${'pc'.padEnd(nameWidth)}  `;
  return [counter + hex(machine.pc, pc.width), ...lines];
}

/** The rows of a memory that hold something other than zeros. */
function memoryLines(cells: Cells): string[] {
  const { memory } = cells;
  const perRow = BigInt(memory.width <= 8 ? 16 : memory.width <= 32 ? 8 : 4);
  const starts = new Set<bigint>();
  for (const [address, value] of cells.entries()) if (value !== 0n) starts.add(address - (address % perRow));
  return [...starts].map((start) => {
    const length = Number(start + perRow <= memory.size ? perRow : memory.size - start);
    const values = Array.from({ length }, (_, offset) => cells.get(start + BigInt(offset)));
    const digits = values.map((value) => hexDigits(value, memory.width));
    return `${memory.name}[0x${addressDigits(memory, start)}]  ${digits.join(' ')}`;
  });
}

/** How a run ended, its registers, and every memory but one that holds only code. */
export function dump(run: Run): string[] {
  const { machine } = run;
  const { memories, code, data } = machine.isa;
  const shown = memories.filter((memory) => memory === data || memory !== code);
  return [
    `The program ${endingText(run)}.`,
    ...registerLines(machine),
    ...shown.flatMap((memory) => memoryLines(machine.cellsOf(memory))),
  ];
}
