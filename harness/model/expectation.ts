import type { Run } from '../../reference/emulator/emulate.js';
import type { Expected } from './state.js';
import type { Wanted } from './target.js';

/** What `expect: reference` stands for: every register, the whole data memory, the output and any fault. */
export function expectedOf({ machine, fault }: Run): Expected {
  const { isa } = machine;
  const lasting = isa.registers.filter(({ isTransient }) => !isTransient);
  const hasOutput = isa.io !== 'none' || isa.extension.attach !== undefined;
  return {
    words: undefined,
    registers: new Map(lasting.map((register) => [register.name, machine.read(register)])),
    memory: new Map(machine.cellsOf(isa.data).entries()),
    isWholeMemory: true,
    output: hasOutput ? machine.output : undefined,
    fault,
  };
}

export function wantedBy({ registers, memory, isWholeMemory, output, fault }: Expected): Wanted {
  return {
    registers: [...registers.keys()],
    memory: [...memory.keys()],
    wholeMemory: isWholeMemory,
    output: output !== undefined,
    fault: fault !== undefined,
  };
}

export function expectsOnlyWords({ registers, memory, isWholeMemory, output, fault }: Expected): boolean {
  return (
    registers.size === 0 && memory.size === 0 && !isWholeMemory && output === undefined && fault === undefined
  );
}
