import type { MemoryArray } from '../../rig/arrays.js';
import { type BitRange, widthOf } from '../../simulators/index.js';
import { USUAL_RESET_CYCLES } from '../../target-file/read.js';
import { CLOCK_WORDS } from './candidates.js';

const WIDEST_CONTROL = 4;
const MOST_CONTROLS = 12;
const MOST_DOUBT = 8;

export const ROLES = ['low', 'high', 'clock', 'slow-high', 'slow-low', 'reset-high', 'reset-low'] as const;

/** What the bench does with one bit of input. A slow clock has twice the period, and starts high or low. */
export type PinRole = (typeof ROLES)[number];

/** One way to drive and load a design. */
export interface Guess {
  roles: ReadonlyMap<string, PinRole>;
  resetCycles: number;
  code: MemoryArray;
}

/** Single inputs, and the bits of narrow ones such as a row of buttons. */
export function controlsOf(inputs: ReadonlyMap<string, BitRange>): string[] {
  const pins = [...inputs].flatMap(([name, bits]) => {
    const [width, lowest] = [widthOf(bits), Math.min(bits.left, bits.right)];
    if (width === 1) return [name];
    return width > WIDEST_CONTROL
      ? []
      : Array.from({ length: width }, (_, bit) => `${name}[${lowest + bit}]`);
  });
  return pins
    .sort((a, b) => Number(CLOCK_WORDS.test(b)) - Number(CLOCK_WORDS.test(a)))
    .slice(0, MOST_CONTROLS);
}

export function dataInputsOf(inputs: ReadonlyMap<string, BitRange>): string[] {
  return [...inputs].filter(([, bits]) => widthOf(bits) > WIDEST_CONTROL).map(([name]) => name);
}

function isClock(pin: string): boolean {
  return CLOCK_WORDS.test(pin) && !/en(able)?$/i.test(pin);
}

function isReset(pin: string): boolean {
  return /reset|rst|clr|clear|^res$/i.test(pin);
}

/** Names only order the guesses. The probes decide. */
function rolesFor(pin: string, all: readonly string[]): PinRole[] {
  const clocks = all.filter(isClock).length;
  if (isClock(pin)) return clocks === 1 ? ['clock'] : ['clock', 'slow-high', 'slow-low', 'low'];
  if (isReset(pin)) {
    const looksLow = /(^n|_?n$|_[bl]$|button)/i.test(pin);
    return looksLow ? ['reset-low', 'reset-high', 'high', 'low'] : ['reset-high', 'reset-low', 'low', 'high'];
  }
  const resets: PinRole[] = all.some(isReset) ? [] : ['reset-high', 'reset-low'];
  if (clocks === 0) return ['low', 'clock', ...resets, 'high'];
  if (/key|btn|button/i.test(pin) && resets.length > 0) {
    return pin.endsWith('[0]') ? ['reset-low', 'high', 'reset-high', 'low'] : ['high', 'low', 'reset-low'];
  }
  return /en(able)?$|run|start|strobe|_n$/i.test(pin)
    ? ['high', 'low', ...resets]
    : ['low', 'high', ...resets];
}

/** Each way to pick one option from every list, such that the places of the picks add up to `doubt`. */
function* picks(sizes: readonly number[], doubt: number): Generator<number[]> {
  const [size, ...rest] = sizes;
  if (size === undefined) {
    if (doubt === 0) yield [];
    return;
  }
  for (let place = 0; place < size && place <= doubt; place++) {
    for (const others of picks(rest, doubt - place)) yield [place, ...others];
  }
}

/** The likeliest guess first. */
export function* guessesFor(
  controls: readonly string[],
  candidates: readonly MemoryArray[],
  hasOwnClock: boolean,
): Generator<Guess> {
  const options = controls.map((pin) => rolesFor(pin, controls));
  // A pulse that no edge sees is rare, and is tried as late as two other doubts.
  const lengths = [USUAL_RESET_CYCLES, undefined, 0];
  for (let doubt = 0; doubt <= MOST_DOUBT; doubt++) {
    for (const [array = 0, length = 0, ...places] of picks(
      [candidates, lengths, ...options].map((list) => list.length),
      doubt,
    )) {
      const chosen = places.map((place, at) => options[at]?.[place] ?? 'low');
      const [code, resetCycles] = [candidates[array], lengths[length]];
      const hasReset = chosen.some((role) => role.startsWith('reset'));
      if (!code || resetCycles === undefined || (length > 0 && !hasReset)) continue;
      if (chosen.includes('clock') === hasOwnClock) continue;
      yield { roles: new Map(controls.map((pin, at) => [pin, chosen[at] ?? 'low'])), resetCycles, code };
    }
  }
}
