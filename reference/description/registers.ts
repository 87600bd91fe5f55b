import type { Isa, Register } from '../model/isa.js';

/** Finds a register as a suite or a target file writes it: in any case, by an alias, with or without the prefix. */
export function findRegister(isa: Isa, written: string): Register | undefined {
  const { registerPrefix } = isa.assembly;
  const name = written.toLowerCase();
  const bare =
    registerPrefix !== '' && name.startsWith(registerPrefix) ? name.slice(registerPrefix.length) : name;
  for (const file of isa.registerFiles) {
    const register = file.registers[file.indexes.get(bare) ?? -1];
    if (register && isa.registers.includes(register)) return register;
  }
  return undefined;
}

/** Every spelling that is worth suggesting for a mistyped register. */
export function registerNames(isa: Isa): string[] {
  const shown = isa.registerFiles.filter(({ registers: [first] }) => first && isa.registers.includes(first));
  return shown.flatMap(({ indexes }) => [...indexes.keys()]).filter((name) => !/^\d/.test(name));
}
