import type { Register } from '../../model/isa.js';
import { fits, isLabel, type Line, registerAt, takesRegister, withValue } from '../drafts/draft.js';
import type { Variant } from '../drafts/variants.js';
import { isOrdinary } from '../learning/numbers.js';
import type { Jump } from '../learning/survey.js';
import type { Step } from '../rehearsal/stage.js';
import type { Script } from './script.js';

const TRIES = 4;

function isTaken(steps: readonly Step[]): boolean {
  return steps.some(({ target }) => target !== undefined);
}

/** The example with new operands, but for those that may be what makes it jump. */
function vary({ dice, operands }: Script, { line, through, slot: kept }: Jump): Line {
  const values = line.variant.slots.map((slot, index) => {
    const register = registerAt(line, index);
    const isNeeded = register ? !isOrdinary(register) : slot.type.kind === 'names' || through === 'register';
    const isKept = index === kept || (isNeeded && dice.chance(register?.write ? 100 : 60));
    return isKept ? (line.values[index] ?? 0n) : operands.value(slot, [], false);
  });
  return { variant: line.variant, values };
}

function through(script: Script, jump: Jump, register: Register | undefined): Line | undefined {
  const slot = jump.line.variant.slots[jump.slot];
  if (!slot || !register || !takesRegister(slot, register)) return undefined;
  return withValue(vary(script, jump), jump.slot, BigInt(register.index));
}

function holderFor({ operands }: Script, { line, slot }: Jump): Register | undefined {
  const type = line.variant.slots[slot]?.type;
  return type?.kind === 'register' ? operands.holder(type.file) : undefined;
}

/** Lines that end in the jump. `target` gives the line to go to, counted from the first, from their number. */
export function jumpLines(
  script: Script,
  jump: Jump,
  target: (length: number) => number,
): Line[] | undefined {
  if (jump.through === 'implicit') return undefined;
  if (jump.through === 'number') return [withValue(vary(script, jump), jump.slot, { ahead: target(1) })];
  const register = holderFor(script, jump);
  if (!register) return undefined;
  const between = linesBetween(script, register);
  const length = (script.repertoire.constants.get(register.file)?.labelLength ?? 0) + between.length + 1;
  const [setting, line] = [script.set(register, { ahead: target(length) }), through(script, jump, register)];
  return setting && line && [...setting, ...between, line];
}

/** A store and a load of a register, so that the value in it comes from memory. The last store lends its place. */
function throughMemory({ rehearsal, repertoire }: Script, register: Register): Line[] {
  const store = rehearsal.steps.findLast(({ stores, loads }) => stores && !loads)?.line;
  const kinds = ({ slots }: Variant): string => String(slots.map(({ type }) => type.kind));
  const load = repertoire.loaders.find((each) => store && kinds(each.variant) === kinds(store.variant));
  const [slot] = load?.destinations ?? [];
  if (!store || !load || slot === undefined) return [];
  const { values } = withValue(store, slot, BigInt(register.index));
  const fitsLoad = load.variant.slots.every(
    (each, index) => !isLabel(values[index]) && fits(each, values[index] ?? 0n),
  );
  return fitsLoad ? [store, load].map(({ variant }) => ({ variant, values })) : [];
}

/** What stands between the setting of a jump's register and the jump. */
function linesBetween(script: Script, register: Register): Line[] {
  const { dice } = script;
  const reload = dice.chance(30) ? throughMemory(script, register) : [];
  return [...reload, ...script.plainLines(dice.chance(35) ? dice.between(1, 2) : 0)];
}

/** A jump, taken or not, over a few lines. */
export function addForwardJump(script: Script, jumps: readonly Jump[]): boolean {
  const { dice } = script;
  const wantsTaken = dice.chance(50);
  for (let tries = 0; tries < TRIES; tries++) {
    const jump = dice.pick(jumps);
    if (!jump) return false;
    const skipped = script.plainLines(dice.between(tries === 0 ? 1 : 0, 3));
    const target = (length: number): number => length + skipped.length;
    const lines = jumpLines(script, jump, target);
    const accepts = (steps: readonly Step[]): boolean => tries > 0 || isTaken(steps) === wantsTaken;
    if (lines && script.add([...lines, ...skipped], 'on', accepts)) return true;
  }
  return false;
}

/** The register in which a call leaves its return address, found by trying the call and taking it back. */
function linkOf(script: Script, call: Line | undefined): Register | undefined {
  if (!call) return undefined;
  const values = call.values.map((value) => (isLabel(value) ? { ahead: 1 } : value));
  script.add([{ variant: call.variant, values }], 'on', () => false);
  return script.lastSteps[0]?.writes.find((register) => isOrdinary(register) && register.width > 1);
}

/** A call, a jump over the routine for when it has returned, and the routine. */
export function addCall(script: Script, returns: readonly Jump[]): boolean {
  const { dice, repertoire } = script;
  const calls = repertoire.jumps.filter(({ links }) => links);
  for (let tries = 0; tries < TRIES; tries++) {
    const [call, over, back] = [dice.pick(calls), dice.pick(repertoire.jumps), dice.pick(returns)];
    if (!call || !over || !back) return false;
    const [after, body] = [script.plainLines(dice.between(0, 1)), script.plainLines(dice.between(0, 2))];
    const leaving = jumpLines(script, over, (length) => length + body.length + 1);
    const calling = leaving && jumpLines(script, call, (length) => length + after.length + leaving.length);
    if (!calling || !leaving) continue;
    const returning =
      back.through === 'implicit' ? back.line : through(script, back, linkOf(script, calling.at(-1)));
    const cameBack = (steps: readonly Step[]): boolean => steps.some(({ line }) => line === returning);
    if (returning && script.add([...calling, ...after, ...leaving, ...body, returning], 'on', cameBack))
      return true;
  }
  return false;
}

/** A halt or a jump to itself, perhaps with a line after it that must not run. */
export function addEnding(script: Script): boolean {
  const { dice, repertoire } = script;
  for (let tries = 0; tries < TRIES * 2; tries++) {
    const halt = dice.pick(repertoire.halts);
    const jump = dice.pick(repertoire.jumps.filter(({ line }) => line.variant.instruction.endsOnJumpToSelf));
    const lines = halt ? [halt] : jump && jumpLines(script, jump, (length) => length - 1);
    if (lines && script.add([...lines, ...script.plainLines(dice.chance(25) ? 1 : 0)], 'ended')) return true;
  }
  return false;
}
