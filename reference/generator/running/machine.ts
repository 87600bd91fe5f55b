import { compileRoutine } from '../../behaviour/compile.js';
import { Fault, unlessFault } from '../../behaviour/operations.js';
import type { Routine } from '../../behaviour/tree.js';
import type { Cells } from '../../model/cells.js';
import type { Isa, Register } from '../../model/isa.js';
import { Machine } from '../../model/machine.js';
import type { Input } from '../../model/ports.js';
import { toBigInt } from '../../text/narrow.js';
import { bareProgram } from '../drafts/build.js';
import type { DraftLine } from '../drafts/draft.js';
import { packValues } from '../drafts/variants.js';

/** What one line did when it ran. */
export interface LineStep {
  line: DraftLine;
  reads: readonly Register[];
  /** Also the writes that a fixed register drops. */
  writes: readonly Register[];
  /** What it gave to the first of those. */
  result: bigint | undefined;
  /** Of the registers that it read, one had its top bit set. */
  readsNegative: boolean;
  loads: boolean;
  stores: boolean;
  /** The first address that it used, before any wrapping. */
  address: bigint | undefined;
  /** It loaded or stored where the program itself may lie. */
  touchesCode: boolean;
  usesDevice: boolean;
  target: bigint | undefined;
  halts: boolean;
  fault: string | undefined;
  isPortable: boolean;
}

/** What a register or a cell held before a write. */
type UndoEntry =
  { values: bigint[]; index: number; old: bigint } | { cells: Cells; address: bigint; old: bigint };

const NO_VALUES: readonly bigint[] = [];
const NO_REGISTERS: readonly Register[] = [];

/** A list that is pushed to takes room for 17 at once, and most of these hold one or two. */
function plus(list: readonly Register[], register: Register): readonly Register[] {
  if (list.length === 0) return [register];
  return list.length === 1 ? [list[0] as Register, register] : [...list, register];
}

/** A machine that runs one line at a time, tells what it did, and can take it back. */
export class UndoableMachine extends Machine {
  // No `#` names here: the base class may call these methods before its constructor has returned.
  private step: LineStep | undefined;
  private readonly undoing: UndoEntry[] = [];

  /** `room` is the number of cells that are kept for the code. */
  constructor(isa: Isa, room: number, input?: Input) {
    super(bareProgram(isa, [], room), { input });
    unlessFault(() => this.runHook(isa.run.atStart));
  }

  /** Gives the function that returns the machine to this moment. */
  mark(): () => void {
    const { changes } = this;
    const { position } = this.ports;
    return (): void => this.takeBack(changes, position);
  }

  get changes(): number {
    return this.undoing.length;
  }

  /** Undoes all but so many changes. */
  takeBack(changes: number, inputPosition: number): void {
    while (this.undoing.length > changes) {
      const change = this.undoing.pop() as UndoEntry;
      if ('values' in change) change.values[change.index] = change.old;
      else change.cells.set(change.address, change.old);
    }
    this.ports.position = inputPosition;
  }

  /** Sets what a register holds, past any hook. */
  force({ file, index }: Register, value: bigint): void {
    const values = this.stored[file];
    if (!values) return;
    this.remember(values, index);
    values[index] = value;
  }

  perform(line: DraftLine, values: readonly bigint[], address: bigint): LineStep {
    const { instruction } = line.variant;
    const step: LineStep = {
      line,
      reads: NO_REGISTERS,
      writes: NO_REGISTERS,
      result: undefined,
      readsNegative: false,
      loads: false,
      stores: false,
      address: undefined,
      touchesCode: false,
      usesDevice: false,
      target: undefined,
      halts: false,
      fault: undefined,
      isPortable: true,
    };
    this.isHalted = false;
    if (this.unportable.size > 0) this.unportable.clear();
    try {
      this.pc = address;
      this.runHook(this.isa.run.beforeEach);
      this.next = address + toBigInt(instruction.size);
      this.target = undefined;
      this.step = step;
      compileRoutine(instruction.behaviour)(this, packValues(line.variant, values));
      this.step = undefined;
      this.pc = this.target ?? this.next;
      if (!this.isHalted) this.runHook(this.isa.run.afterEach);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      step.fault = error.name;
    }
    this.step = undefined;
    step.target = this.target;
    step.halts = this.isHalted;
    step.isPortable = this.unportable.size === 0;
    return step;
  }

  override readRegister(file: number, index: number): bigint {
    const value = super.readRegister(file, index);
    const register = this.isa.registerFiles[file]?.registers[index];
    if (this.step && register) {
      this.step.reads = plus(this.step.reads, register);
      this.step.readsNegative ||= register.width > 1 && BigInt.asIntN(register.width, value) < 0n;
    }
    return value;
  }

  override writeRegister(file: number, index: number, value: bigint): void {
    const register = this.isa.registerFiles[file]?.registers[index];
    const values = this.stored[file];
    if (register && values) {
      if (this.step) {
        this.step.result ??= value;
        this.step.writes = plus(this.step.writes, register);
      }
      this.remember(values, index);
    }
    super.writeRegister(file, index, value);
  }

  override load(memory: number, address: bigint, count: number): bigint {
    if (this.step) this.step.loads = true;
    this.noteAccess(memory, address, count);
    return super.load(memory, address, count);
  }

  override store(memory: number, address: bigint, count: number, value: bigint): void {
    if (this.step) this.step.stores = true;
    this.noteAccess(memory, address, count);
    const cells = this.cells[memory];
    for (let offset = 0; cells && offset < count; offset++) {
      const each = cells.resolve(address + toBigInt(offset));
      this.undoing?.push({ cells, address: each, old: cells.get(each) });
    }
    super.store(memory, address, count, value);
  }

  override callDevice(name: string, values: bigint[]): bigint {
    if (this.step) this.step.usesDevice = true;
    return super.callDevice(name, values);
  }

  private remember(values: bigint[], index: number): void {
    this.undoing?.push({ values, index, old: values[index] ?? 0n });
  }

  private noteAccess(memory: number, address: bigint, count: number): void {
    const { step, isa, program } = this;
    if (!step) return;
    step.address ??= address;
    if (memory !== isa.code.id) return;
    const first = this.cellsOf(isa.code).resolve(address);
    const last = first + toBigInt(count - 1);
    step.touchesCode ||= last >= isa.code.size || (last >= program.span.start && first <= program.span.end);
  }

  private runHook(routine: Routine | undefined): void {
    if (routine) compileRoutine(routine)(this, NO_VALUES);
  }
}
