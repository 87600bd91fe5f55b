import type { Isa } from '../../model/isa.js';
import { groupBy } from '../../text/group-by.js';
import { memoize } from '../../text/memoize.js';
import { code, listed } from '../words.js';
import { type PipelineRole, type RegisterPort, rolesOf } from './roles.js';

/** Ports that the same wires of a pipeline serve, such as `rs` of every register-to-register instruction. */
export interface Group {
  /** The first instruction and the port, as in `add.rs`. */
  name: string;
  first: RegisterPort;
  instructions: string[];
}

export interface Groups {
  producers: Group[];
  consumers: Group[];
  /** The name of the group of each port, by the port's id. */
  names: string[];
}

/** Each jump is decoded on its own, and the rest by their format and by the unit that they use. */
function unitOf({ instruction, jumps, loads, stores, isSlow }: PipelineRole): string {
  return jumps ? instruction.name : String([instruction.encoding?.format.name, loads, stores, isSlow]);
}

/** A write to a fixed register that stands in for the write to an operand. */
function isException({ slot, role }: RegisterPort): boolean {
  return slot === undefined && role.writes.some((other) => other.slot !== undefined);
}

function grouped(ports: RegisterPort[], keyOf: (port: RegisterPort) => string, names: string[]): Group[] {
  return [...groupBy(ports, keyOf).values()].map((members) => {
    const [first] = members;
    const name = `${first.role.instruction.name}.${first.name}`;
    for (const { id } of members) names[id] = name;
    return { name, first, instructions: members.map(({ role }) => role.instruction.name) };
  });
}

export const groupsOf = memoize((isa: Isa): Groups => {
  const { roles } = rolesOf(isa);
  const names: string[] = [];
  const byUnit = (port: RegisterPort): string => `${unitOf(port.role)} ${port.name}`;
  const writes = roles.flatMap((role) => role.writes);
  const reads = roles.flatMap((role) => role.reads);
  const producers = grouped(writes, (port) => (isException(port) ? port.name : byUnit(port)), names);
  return { producers, consumers: grouped(reads, byUnit, names), names };
});

/** Whether the one can write a register that the other reads. */
export function canMeet({ first: write }: Group, { first: read }: Group): boolean {
  const areFixed = write.index !== undefined && read.index !== undefined;
  return write.file === read.file && (!areFixed || write.index === read.index);
}

export function producerWords({ first, instructions }: Group): string {
  const names = listed(instructions, 'or');
  return isException(first) ? `an exception of ${names}` : names;
}

export function portWords({ first }: Group): string {
  return first.isStoreData ? `${code(first.name)} (the value to store)` : code(first.name);
}
