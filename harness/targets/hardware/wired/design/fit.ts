import type { Isa, Memory } from '../../../../../reference/model/isa.js';
import { Problems, quote, refuse } from '../../../../../reference/text/problems.js';
import { suggest } from '../../../../../reference/text/suggest.js';
import type { Definition } from '../../sources/index.js';
import type { ArrayPlace, Path, Tie, Wiring } from '../file/model.js';
import { isPath } from '../file/names.js';
import { type Bits, type Hierarchy, widthOf } from './hierarchy.js';
import { findInput, findSignal, isInput } from './lookup.js';
import { fitsElements, MOST_ELEMENTS, makeStore, type Store } from './store.js';

const WIDEST = 64;

/** A wiring that has been checked against the design, with what the design adds to it. */
export interface Fitted extends Wiring {
  isa: Isa;
  inputs: ReadonlyMap<string, Bits>;
  dataStore: Store | undefined;
  codeStore: Store | undefined;
}

function declaredInputs({ ports }: Definition): Map<string, Bits> {
  const inputs = ports.filter(({ name, direction }) => direction === 'input' && isPath(name));
  return new Map(inputs.map(({ name, width = WIDEST }) => [name, { left: width - 1, right: 0 }]));
}

function storeOf({ path, width: given, order }: ArrayPlace, memory: Memory, hierarchy?: Hierarchy): Store {
  const array = hierarchy?.arrays.get(path.text);
  if (hierarchy && !array?.isVariable) {
    const known = [...hierarchy.arrays].filter(([, { isVariable }]) => isVariable).map(([name]) => name);
    refuse(
      path.location,
      `the design has no array of variables ${quote(path.text)}`,
      suggest(path.text, known),
    );
  }
  const declared = array && widthOf(array.bits);
  const width = given ?? declared ?? memory.width;
  if (!fitsElements(memory, width) || width > (declared ?? width)) {
    const message = `cells of ${memory.width} bits do not fit elements of ${declared ?? width} bits`;
    refuse(path.location, message, 'Give "width" if only the low bits of an element are used.');
  }
  const { module, first = 0, count = MOST_ELEMENTS } = array ?? {};
  return makeStore({
    path: path.text,
    module,
    memory,
    first,
    count,
    width,
    order: order ?? memory.byteOrder,
  });
}

function checkInputs(wiring: Wiring, inputs: ReadonlyMap<string, Bits>, problems: Problems): void {
  const { clocks, resets, loading, registers, input } = wiring;
  const port = loading?.kind === 'port' ? loading : undefined;
  const bits = [...clocks, ...resets].map(({ pin }) => pin);
  const others = [input?.pin, port?.address, port?.data, port?.enable].flatMap((pin) => pin ?? []);
  const ties = [...wiring.ties, ...(port?.ties ?? []), ...registers.flatMap((place) => place.ties)];
  const checkBit = (pin: Path): void => {
    if (findInput(inputs, pin) === 1) return;
    refuse(pin.location, `${quote(pin.text)} is wider than one bit`, `Name one bit, as in ${pin.text}[0].`);
  };
  const checkTie = ({ pin, value }: Tie): void => {
    const width = findInput(inputs, pin);
    if (value >> BigInt(width) > 0n)
      refuse(pin.location, `${value} does not fit the ${width}-bit ${pin.text}`);
  };
  for (const pin of bits) problems.attempt(() => checkBit(pin));
  for (const pin of others) problems.attempt(() => findInput(inputs, pin));
  for (const tie of ties) problems.attempt(() => checkTie(tie));
  const driven = [...bits, ...others, ...wiring.ties.map(({ pin }) => pin)];
  for (const pin of driven.filter(({ text }, at) => driven.findIndex((other) => other.text === text) < at)) {
    problems.add(pin.location, `${quote(pin.text)} is driven twice`);
  }
}

function checkSignals(wiring: Wiring, hierarchy: Hierarchy, isa: Isa, problems: Problems): void {
  const { ownClock, registers, input, output, end, top } = wiring;
  const reported = new Set<unknown>();
  const check = (path: Path | undefined, least: number, most: number, mustStore = false): void => {
    // A wrong template is one mistake, however many registers it stands for.
    if (!path || reported.has(path.location)) return;
    const isRight = problems.attempt(() => {
      const { width, isVariable } = findSignal(hierarchy, path);
      const needed = width < least ? `at least ${least}` : `at most ${most}`;
      if (width < least || width > most)
        refuse(path.location, `${quote(path.text)} has ${width} bits: it needs ${needed}`);
      if (mustStore && !isVariable)
        refuse(path.location, `${quote(path.text)} is a wire, so it cannot be preset`);
      return true;
    });
    if (!isRight) reported.add(path.location);
  };
  for (const path of [ownClock, input?.strobe, output?.strobe, end.signal?.path]) check(path, 1, 1);
  for (const path of [output?.path, end.pc?.path]) check(path, 1, WIDEST);
  check(end.instruction, isa.wordWidth, WIDEST);
  for (const { path, select, canPreset, isFlag, register } of registers) {
    check(path, isFlag ? 1 : (register?.width ?? 1), WIDEST, canPreset);
    if (select && !isInput(hierarchy.inputs, select))
      check(select, register?.index.toString(2).length ?? 1, WIDEST);
  }
  for (const { name } of top.parameters.filter(({ name }) => !hierarchy.parameters.has(name.text))) {
    const advice = suggest(name.text, hierarchy.parameters);
    problems.add(name.location, `the top module has no parameter ${quote(name.text)}`, advice);
  }
}

/** Checks each name of a target file. Without a hierarchy only the inputs can be checked. */
export function fitWiring(
  wiring: Wiring,
  isa: Isa,
  top: Definition,
  hierarchy: Hierarchy | undefined,
): Fitted {
  const problems = new Problems();
  const inputs = hierarchy?.inputs ?? declaredInputs(top);
  checkInputs(wiring, inputs, problems);
  if (hierarchy) checkSignals(wiring, hierarchy, isa, problems);
  const { memory, code } = wiring;
  const dataStore = memory && problems.attempt(() => storeOf(memory, isa.data, hierarchy));
  const codeStore = code && problems.attempt(() => storeOf(code, isa.code, hierarchy));
  problems.throwIfAny();
  return { ...wiring, isa, inputs, dataStore, codeStore };
}
