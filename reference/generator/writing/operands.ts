import type { Register, RegisterFile } from '../../model/isa.js';
import { getOrAdd, memoize } from '../../text/memoize.js';
import { toBigInt } from '../../text/narrow.js';
import { type DraftLine, fits, takesRegister } from '../drafts/draft.js';
import type { Slot } from '../drafts/variants.js';
import type { Effects } from '../learning/effects.js';
import { drawValue, isOrdinary } from '../learning/numbers.js';
import type { Repertoire } from '../learning/repertoire.js';
import type { Rng } from '../rng.js';
import type { LineStep } from '../running/machine.js';

/** How far back a result is taken from. Most hazards are at the shortest distance. */
const DISTANCES = [1, 1, 1, 2, 2, 3];

const fixedIn = memoize((file: RegisterFile) => file.registers.filter(({ isFixed }) => isFixed));

function resultIn(file: RegisterFile, { writes }: LineStep): Register | undefined {
  for (const register of writes) if (register.file === file.id && !register.write) return register;
  return undefined;
}

/** Chooses operands from a few registers at a time, so that most instructions need a recent result. */
export class Operands {
  readonly #pools = new Map<RegisterFile, Register[]>();
  /** For each file, the registers that may join its pool. */
  readonly #spares = new Map<RegisterFile, Register[]>();
  readonly #favourite: Register | undefined;
  readonly #fixedPercent: number;

  /** `visible` names the registers whose final values will be seen. */
  constructor(
    repertoire: Repertoire,
    private readonly visible: ReadonlySet<string> | undefined,
    private readonly steps: readonly LineStep[],
    private readonly rng: Rng,
  ) {
    this.#favourite = rng.chance(60) ? rng.pick(repertoire.implicit.filter(isOrdinary)) : undefined;
    this.#fixedPercent = rng.chance(30) ? 20 : 5;
  }

  get inUse(): Register[] {
    const registers: Register[] = [];
    for (const pool of this.#pools.values()) registers.push(...pool);
    return registers;
  }

  /** Swaps one register for another. The one that leaves keeps its value until the end, where it is seen. */
  rotate(): void {
    for (const [file, pool] of this.#pools) {
      const fresh = this.#fresh(file, pool);
      if (!fresh) continue;
      pool.shift();
      pool.push(fresh);
    }
  }

  line({ variant, magicValues, destinations, usesDevice }: Effects): DraftLine {
    const number = usesDevice && this.rng.chance(60) ? this.rng.pick(magicValues) : undefined;
    return {
      variant,
      values: variant.slots.map((slot, index) =>
        number !== undefined && slot.type.kind === 'number' && fits(slot, number)
          ? number
          : this.value(slot, magicValues, destinations.has(index)),
      ),
    };
  }

  value(slot: Slot, magicValues: readonly bigint[], isDestination: boolean): bigint {
    const register =
      slot.type.kind === 'register' ? this.#register(slot.type.file, isDestination) : undefined;
    return register && takesRegister(slot, register)
      ? toBigInt(register.index)
      : drawValue(slot, magicValues, this.rng);
  }

  /** One of the registers in use, which will hold whatever it is given. */
  holder(file: RegisterFile): Register | undefined {
    return this.#favourite?.file === file.id && this.rng.chance(20)
      ? this.#favourite
      : this.rng.pick(this.#pool(file));
  }

  #register(file: RegisterFile, isDestination: boolean): Register | undefined {
    const { rng, steps } = this;
    const kind = rng.between(0, 99);
    if (kind < 3) return undefined;
    if (kind < 3 + this.#fixedPercent) {
      return rng.pick(fixedIn(file)) ?? this.holder(file);
    }
    const recent = isDestination || kind < 45 ? undefined : steps.at(-(rng.pick(DISTANCES) ?? 1));
    return (recent && resultIn(file, recent)) ?? this.holder(file);
  }

  #pool(file: RegisterFile): Register[] {
    let pool = this.#pools.get(file);
    if (!pool) {
      pool = [];
      for (let count = this.rng.between(3, 5); count > 0; count--) {
        const fresh = this.#fresh(file, pool);
        if (fresh) pool.push(fresh);
      }
      this.#pools.set(file, pool);
    }
    return pool;
  }

  #fresh(file: RegisterFile, pool: readonly Register[]): Register | undefined {
    const spares = getOrAdd(this.#spares, file, () => {
      const ordinary = file.registers.filter(isOrdinary);
      const seen = ordinary.filter(({ name }) => this.visible?.has(name) ?? true);
      return seen.length > 1 ? seen : ordinary;
    });
    return this.rng.pick(spares.filter((each) => !pool.includes(each)));
  }
}
