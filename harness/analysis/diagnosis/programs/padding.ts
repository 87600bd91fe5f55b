import type { Decoded } from '../../../../reference/model/isa.js';
import { type RunTrace, type TracedStep, traceOf } from '../trace.js';
import { endsAlike } from './experiment.js';
import { type DecodedItem, listingOf, nopOf, reencoded, withListing } from './listing.js';
import { baseOf, destinationOf, numbersOf, wordOf } from './operands.js';

/** After this many nops, a result is in the register file of any five-stage pipeline. */
export const NOPS = 3;

/** Where nops go, by the original address. A jump to an instruction lands on the nops `before` it. */
export interface Gaps {
  after: readonly bigint[];
  before?: readonly bigint[];
}

export interface Padded {
  trace: RunTrace;
  /** The original address of each instruction. A nop that was put in has none. */
  origins: ReadonlyMap<bigint, bigint>;
}

interface PaddedLayout {
  items: DecodedItem[];
  origins: Map<bigint, bigint>;
  /** Where a jump to each original address now goes. */
  landings: Map<bigint, bigint>;
}

function layOut(listing: readonly DecodedItem[], nop: DecodedItem, gaps: Gaps): PaddedLayout {
  const layout: PaddedLayout = { items: [], origins: new Map(), landings: new Map() };
  const [before, after] = [new Set(gaps.before), new Set(gaps.after)];
  let address = listing[0]?.address ?? 0n;
  const place = (item: DecodedItem, count: number): void => {
    for (let placed = 0; placed < count; placed++) {
      layout.items.push({ ...item, address });
      address += BigInt(item.cells.length);
    }
  };
  for (const item of listing) {
    layout.landings.set(item.address, address);
    place(nop, before.has(item.address) ? NOPS : 0);
    layout.origins.set(address, item.address);
    place(item, 1);
    place(nop, after.has(item.address) ? NOPS : 0);
    layout.landings.set(item.address + BigInt(item.cells.length), address);
  }
  return layout;
}

/** Makes copies of one program with nops in it. */
export class Padder {
  readonly listing: DecodedItem[];
  readonly #nop: DecodedItem | undefined;
  readonly #jumps: Set<bigint>;
  /** Where jumps through a register go. A number that equals one of these may be an address. */
  readonly #pointers: Set<bigint>;

  constructor(private readonly original: RunTrace) {
    const jumps = original.steps.filter(({ role }) => role?.jumps);
    this.listing = listingOf(original.program);
    this.#nop = this.listing.length > 0 ? nopOf(original.program.isa) : undefined;
    this.#jumps = new Set(jumps.map(({ address }) => address));
    const indirect = jumps.filter((step) => destinationOf(step) === undefined);
    this.#pointers = new Set(indirect.flatMap((step) => step.jumpedTo ?? step.address + 1n));
  }

  isNop({ decoded }: Pick<TracedStep, 'decoded'>): boolean {
    return decoded !== undefined && wordOf(decoded) === (this.#nop?.decoded && wordOf(this.#nop.decoded));
  }

  /** Gives nothing unless the copy does on the reference just what the original does. */
  pad(gaps: Gaps): Padded | undefined {
    if (!this.#nop) return undefined;
    const layout = layOut(this.listing, this.#nop, gaps);
    const plain = this.#build(layout, new Set());
    return plain ?? (this.#pointers.size > 0 ? this.#build(layout, this.#pointers) : undefined);
  }

  #build(layout: PaddedLayout, pointers: Set<bigint>): Padded | undefined {
    const { program, init, steps } = this.original;
    const { landings, origins } = layout;
    const moved = (value: bigint): bigint => (pointers.has(value) ? landings.get(value) : undefined) ?? value;
    const items = layout.items.map((item): DecodedItem => {
      const origin = origins.get(item.address);
      if (origin === undefined || !item.decoded) return item;
      const decoded = this.#relocated(item.decoded, origin, item.address, landings, moved);
      const isChanged = String(decoded.values) !== String(item.decoded.values);
      return isChanged ? reencoded(program.isa, item, decoded) : item;
    });
    const copy = { ...withListing(program, items), entry: landings.get(program.entry) ?? program.entry };
    if (copy.end > program.isa.code.size) return undefined;
    const movedIn = <K>(values: ReadonlyMap<K, bigint>): Map<K, bigint> =>
      new Map([...values].map(([key, value]) => [key, moved(value)]));
    const start = { ...init, registers: movedIn(init.registers), memory: movedIn(init.memory) };
    const trace = traceOf(copy, start, (steps.length + 1) * (2 * NOPS + 1));
    return this.#isFaithful(trace, layout) ? { trace, origins } : undefined;
  }

  #relocated(
    decoded: Decoded,
    origin: bigint,
    address: bigint,
    landings: PaddedLayout['landings'],
    moved: (value: bigint) => bigint,
  ): Decoded {
    const values = [...decoded.values];
    for (const { slot, type, value } of numbersOf(decoded)) {
      const target = baseOf(type, origin, decoded) + value;
      const isTarget = type.relativeTo !== undefined || this.#jumps.has(origin);
      values[slot] = isTarget
        ? (landings.get(target) ?? target) - baseOf(type, address, decoded)
        : moved(value);
    }
    return { ...decoded, values };
  }

  /** Only addresses may differ, or a fault that depends on a value could pass for a hazard. */
  #isFaithful(trace: RunTrace, { origins, landings }: PaddedLayout): boolean {
    const own = trace.steps.filter(({ address }) => origins.has(address));
    const isIdle = ({ address, writes }: TracedStep): boolean => origins.has(address) || writes.size === 0;
    const isSameValue = (old: bigint, now: bigint | undefined): boolean =>
      now === old || (now !== undefined && now > old && now <= (landings.get(old) ?? old));
    const isSameStep = (step: TracedStep, index: number): boolean => {
      const twin = own[index];
      if (!twin || origins.get(twin.address) !== step.address) return false;
      return [...step.writes].every(([place, value]) => isSameValue(value, twin.writes.get(place)));
    };
    const { steps } = this.original;
    const isSameRun = own.length === steps.length && steps.every(isSameStep);
    return isSameRun && trace.steps.every(isIdle) && endsAlike(trace, this.original);
  }
}
