import type { Routine, Statement } from '../../behaviour/tree.js';
import type { Run } from '../../emulator/emulate.js';
import type { Isa } from '../../model/isa.js';
import type { Machine, RunOptions } from '../../model/machine.js';
import type { Devices } from '../../model/ports.js';
import type { Program } from '../../model/program.js';
import { memoize } from '../../text/memoize.js';
import { toUnsigned } from '../../text/numbers.js';
import { runOn, withBehaviours, withDevices, withRegisters } from '../patch.js';
import { deviceCall } from '../trees/build.js';
import { HOOKS, type PipelineRole, type PipelineRoles, type RegisterPort, rolesOf } from './roles.js';

/** A result is in the register file for the reader that comes more than this many cycles later. */
export const FARTHEST_HAZARD = 3;
/** The instructions that have been fetched by the time that a jump is taken. */
export const SHADOW_SLOTS = 2;

/** A read of a register whose new value is still on its way. */
export interface PendingRead {
  producer: RegisterPort;
  consumer: RegisterPort;
  /** Between the two in the execute stage, with every bubble counted. */
  cycles: number;
  /** As the program reads: 1 for the next instruction to run, whatever bubbles the producer causes. */
  distance: number;
  /** `fixed` is a write to a hard-wired register, and `discarded` a result that overflowed. Neither may be seen. */
  write: 'real' | 'fixed' | 'discarded';
  /** The instruction one cycle ahead of the producer writes the same register. */
  isSecondWrite: boolean;
}

/** How a pipeline departs from a sound one, which has five stages and every bypass. */
export interface Timing {
  /** What the reader gets of a write. By default it gets the `value` of a real one, and `nothing` of the others. */
  forwards?(hazard: PendingRead): 'value' | 'address' | 'nothing' | undefined;
  /** Whether a reader goes on without waiting for the load just before it. */
  skipsStall?(consumer: RegisterPort): boolean;
  /** Whether the instruction in a slot after a taken jump, 1 or 2, runs. */
  runsSlot?(jump: PipelineRole, slot: number): boolean;
  /** The register file stores what is written to a hard-wired register. */
  keepsFixed?: boolean;
}

interface PendingWrite {
  port: RegisterPort;
  index: number;
  kind: PendingRead['write'];
  before: bigint;
  value: bigint;
  issued: Issued;
  isSecondWrite: boolean;
}

interface Issued {
  role: PipelineRole;
  values: readonly bigint[];
  cycle: number;
  count: number;
  next: bigint;
  /** What the execute stage works out: a load's address, or a result before it is checked. */
  address?: bigint;
  result?: bigint;
  target?: bigint;
  /** The bubbles that its own jump causes. */
  bubbles: number;
}

function indexOf({ slot, index }: RegisterPort, values: readonly bigint[]): number {
  return index ?? Number(values[slot ?? -1]);
}

/** Runs instructions one at a time, and works out what each would read in a pipeline with this timing. */
class Pipeline {
  readonly #roles: PipelineRoles;
  #writes: PendingWrite[] = [];
  #current: Issued | undefined;
  #cycle = 0;
  /** What has been fetched already, and runs before the jump's target. Nothing stands for a squashed slot. */
  #fetched: (bigint | undefined)[] = [];
  #resumeAt: bigint | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly isa: Isa,
    private readonly timing: Timing,
  ) {
    this.#roles = rolesOf(isa);
  }

  devices(): Devices {
    const noting =
      (key: 'address' | 'result') =>
      (value: bigint): bigint => {
        if (this.#current) this.#current[key] = value;
        return value;
      };
    return {
      [HOOKS.issue]: (role, ...values) => this.#issue(Number(role), values),
      [HOOKS.read]: (port, index) => this.#read(Number(port), Number(index)),
      [HOOKS.write]: (port, index, value) => this.#write(Number(port), Number(index), value),
      [HOOKS.address]: noting('address'),
      [HOOKS.result]: noting('result'),
      [HOOKS.jump]: (target) => this.#jump(target),
      [HOOKS.retire]: () => this.#retire(),
    };
  }

  #issue(id: number, values: bigint[]): void {
    const role = this.#roles.roles[id];
    if (!role) return;
    this.#cycle++;
    const waitsFor = ({ port, index, kind, issued }: PendingWrite): boolean =>
      kind === 'real' &&
      port.role.loads &&
      issued.cycle === this.#cycle - 1 &&
      role.reads.some(
        (read) =>
          read.file === port.file &&
          indexOf(read, values) === index &&
          !read.isStoreData &&
          !this.timing.skipsStall?.(read),
      );
    if (this.#writes.some(waitsFor)) this.#cycle++;
    this.#writes = this.#writes.filter(
      ({ issued }) => this.#cycle - issued.cycle - issued.bubbles <= FARTHEST_HAZARD,
    );
    const count = (this.#current?.count ?? 0) + 1;
    this.#current = { role, values, cycle: this.#cycle, count, next: this.machine.next, bubbles: 0 };
  }

  #read(id: number, index: number): bigint {
    const [consumer, current] = [this.#roles.ports[id], this.#current];
    if (!consumer || !current) return 0n;
    let value = this.machine.readRegister(consumer.file, index);
    for (const write of this.#writes.toReversed()) {
      const { port: producer, issued, kind, isSecondWrite } = write;
      if (producer.file !== consumer.file || write.index !== index || issued === current) continue;
      const cycles = current.cycle - issued.cycle;
      const distance = current.count === issued.count + 1 ? 1 : cycles - issued.bubbles;
      const hazard = { producer, consumer, cycles, distance, write: kind, isSecondWrite };
      const got = this.timing.forwards?.(hazard);
      if (got === 'address') return this.#cut(producer, issued.address ?? 0n);
      if (got === 'value' || (got === undefined && kind === 'real')) return write.value;
      if (kind !== 'discarded') value = write.before;
    }
    return value;
  }

  #write(id: number, index: number, value: bigint): void {
    const { machine } = this;
    const [port, issued] = [this.#roles.ports[id], this.#current];
    if (!port || !issued) return;
    const before = machine.readRegister(port.file, index);
    machine.writeRegister(port.file, index, value);
    const register = this.isa.registerFiles[port.file]?.registers[index];
    const kind = register?.isFixed ? 'fixed' : 'real';
    const isSecondWrite = this.#writes.some(
      (other) =>
        other.kind === 'real' &&
        other.port.file === port.file &&
        other.index === index &&
        other.issued.cycle === issued.cycle - 1,
    );
    if (!register?.read && !register?.write)
      this.#writes.push({ port, index, kind, before, value: this.#cut(port, value), issued, isSecondWrite });
  }

  #cut({ file }: RegisterPort, value: bigint): bigint {
    return toUnsigned(value, this.machine.isa.registerFiles[file]?.width ?? 0);
  }

  #jump(target: bigint): void {
    this.machine.jump(target);
    if (this.#current) this.#current.target = toUnsigned(target, this.machine.isa.pc.width);
  }

  #noteDiscarded(issued: Issued): void {
    const port = issued.role.writes.find(({ slot }) => slot !== undefined);
    if (!port || issued.result === undefined) return;
    const own = this.#writes.filter((write) => write.issued === issued);
    const index = indexOf(port, issued.values);
    const isFixed = this.isa.registerFiles[port.file]?.registers[index]?.isFixed;
    if (isFixed || own.some((write) => write.port === port || write.index === index)) return;
    this.#writes.push({
      port,
      index,
      kind: 'discarded',
      before: 0n,
      value: this.#cut(port, issued.result),
      issued,
      isSecondWrite: false,
    });
  }

  /** After each instruction. It chooses the next, where a jump has left some unsquashed. */
  #retire(): void {
    const issued = this.#current;
    if (!issued) return;
    if (issued.role.canDiscard) this.#noteDiscarded(issued);
    // All that is older drains away while a slow instruction works.
    if (issued.role.isSlow) this.#writes = this.#writes.filter((write) => write.issued === issued);
    if (issued.target !== undefined) this.#redirect(issued, issued.target);
    delete issued.target;
    if (this.#resumeAt === undefined) return;

    while (this.#fetched.length > 0) {
      const address = this.#fetched.shift();
      if (address !== undefined && address < this.machine.programEnd) {
        this.machine.jump(address);
        return;
      }
      this.#cycle++;
      issued.bubbles++;
    }
    this.machine.jump(this.#resumeAt);
    this.#resumeAt = undefined;
  }

  #redirect(issued: Issued, target: bigint): void {
    const size = BigInt(issued.role.instruction.size);
    let following = this.#resumeAt ?? issued.next;
    const fetched = [...this.#fetched];
    for (; fetched.length < SHADOW_SLOTS; following += size) fetched.push(following);
    this.#fetched = fetched.map((address, slot) =>
      this.timing.runsSlot?.(issued.role, slot + 1) ? address : undefined,
    );
    this.#resumeAt = target;
  }
}

const wiredIsa = memoize((isa: Isa): Isa => {
  const { roles } = rolesOf(isa);
  const { afterEach, endsWhen } = isa.run;
  const own: Statement[] = afterEach
    ? [{ kind: 'evaluate', value: { kind: 'call', name: 'afterEach', routine: afterEach, arguments: [] } }]
    : [];
  const retire: Routine = {
    ...endsWhen,
    givesValue: false,
    locals: [],
    body: [...own, deviceCall(HOOKS.retire)],
  };
  const wired = new Map(roles.map(({ instruction, behaviour }) => [instruction, behaviour]));
  const copy = withBehaviours(isa, (instruction) => wired.get(instruction) ?? instruction.behaviour);
  return { ...copy, run: { ...isa.run, afterEach: retire } };
});

export function runPipelined(timing: Timing, program: Program, options?: RunOptions): Run {
  const isa = wiredIsa(program.isa);
  const built = timing.keepsFixed ? withRegisters(isa, (register) => ({ ...register, isFixed: false })) : isa;
  const attach = (machine: Machine): Devices => new Pipeline(machine, program.isa, timing).devices();
  const copy = withDevices(built, attach);
  const run = runOn(copy, program, options);
  // Whoever reads the run must not take the pipeline's devices for a source of output.
  copy.extension = program.isa.extension;
  return run;
}
