import type { Routine } from '../behaviour/tree.js';
import { emulate, type Run } from '../emulator/emulate.js';
import type { Peripherals } from '../model/extension.js';
import type { Decoded, Instruction, Isa, Register } from '../model/isa.js';
import type { Machine, Observer, RunOptions } from '../model/machine.js';
import type { Devices } from '../model/ports.js';
import type { Program } from '../model/program.js';
import { memoize } from '../text/memoize.js';

/** Makes a changed copy of an ISA. It is asked again for each width or size that a program chooses. */
export type IsaPatch = (isa: Isa) => Isa;

/** A copy with other registers. Memories, and the registers that stay as they are, keep their identity. */
export function withRegisters(isa: Isa, change: (register: Register) => Register): Isa {
  const registerFiles = isa.registerFiles.map((file) => ({ ...file, registers: file.registers.map(change) }));
  const registers = isa.registers.map((each) => registerFiles[each.file]?.registers[each.index] ?? each);
  return { ...isa, registerFiles, registers };
}

export function withBehaviours(isa: Isa, change: (instruction: Instruction) => Routine): Isa {
  const instructions = isa.instructions.map((instruction) => {
    const behaviour = change(instruction);
    return behaviour === instruction.behaviour ? instruction : { ...instruction, behaviour };
  });
  return { ...isa, instructions };
}

/** A copy in which every instruction and hook has been through `rewrite`. */
export function withRoutines(isa: Isa, rewrite: (routine: Routine) => Routine): Isa {
  const hook = (routine: Routine | undefined): Routine | undefined => routine && rewrite(routine);
  const { atStart, beforeEach, afterEach } = isa.run;
  const run = {
    ...isa.run,
    atStart: hook(atStart),
    beforeEach: hook(beforeEach),
    afterEach: hook(afterEach),
    undefined: rewrite(isa.run.undefined),
  };
  const hooked = withRegisters(isa, (register) =>
    register.read || register.write
      ? { ...register, read: hook(register.read), write: hook(register.write) }
      : register,
  );
  return { ...withBehaviours(hooked, ({ behaviour }) => rewrite(behaviour)), run };
}

/** A copy whose behaviour can call more devices. `attach` makes them for each run. */
export function withDevices(isa: Isa, attach: (machine: Machine) => Devices): Isa {
  const { extension } = isa;
  const attachAll = (machine: Machine): Peripherals => {
    const own = extension.attach?.(machine);
    return { ...own, devices: { ...own?.devices, ...attach(machine) } };
  };
  return { ...isa, extension: { ...extension, attach: attachAll } };
}

function counterpart(decoded: Decoded, from: Isa, to: Isa): Decoded {
  const instruction = to.instructions[from.instructions.indexOf(decoded.instruction)];
  return instruction && instruction !== decoded.instruction ? { ...decoded, instruction } : decoded;
}

/** The observer hears of the original's registers and instructions, which it may know by identity. */
function translated(observer: Observer, original: Isa, copy: Isa): Observer {
  return {
    instruction: (address, decoded) =>
      observer.instruction?.(address, decoded && counterpart(decoded, copy, original)),
    register: (register, value) =>
      observer.register?.(
        original.registerFiles[register.file]?.registers[register.index] ?? register,
        value,
      ),
    load: (memory, address) => observer.load?.(memory, address),
    store: (memory, address, value) => observer.store?.(memory, address, value),
  };
}

/** Runs a program on a changed copy of its own ISA. */
export function runOn(isa: Isa, program: Program, options: RunOptions = {}): Run {
  const listed = program.instructions;
  const instructions =
    listed &&
    new Map([...listed].map(([address, decoded]) => [address, counterpart(decoded, program.isa, isa)]));
  const observer = options.observer && translated(options.observer, program.isa, isa);
  return emulate({ ...program, isa, instructions }, { ...options, observer });
}

/** The patched copy is made on first use, since most mutants of an ISA are never run. */
export function runnerOf(patch: IsaPatch): (program: Program, options?: RunOptions) => Run {
  const copyOf = memoize(patch);
  return (program, options) => runOn(copyOf(program.isa), program, options);
}
