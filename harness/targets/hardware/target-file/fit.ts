import type { Memory } from '../../../../reference/model/isa.js';
import { Problems, quote, refuse } from '../../../../reference/text/problems.js';
import { suggest } from '../../../../reference/text/suggest.js';
import { fitsElements, makeArray } from '../rig/arrays.js';
import { topInstance } from '../rig/instances.js';
import { findInput, findSignal, isInput } from '../rig/lookup.js';
import { type ArrayAccess, ofKind, type Rig, type SignalPath, type Tie } from '../rig/model.js';
import { type BitRange, type Hierarchy, widthOf } from '../simulators/index.js';
import type { ArrayPlace, Wiring } from './read.js';

const WIDEST = 64;

function findArray(
  { path, width: given, order }: ArrayPlace,
  memory: Memory,
  { arrays }: Hierarchy,
): ArrayAccess {
  const found = arrays.get(path.text);
  if (!found?.isVariable) {
    const known = [...arrays].filter(([, { isVariable }]) => isVariable).map(([name]) => name);
    const message = `the design has no array of variables ${quote(path.text)}`;
    return refuse(path.location, message, suggest(path.text, known));
  }
  const { module, first, count, bits } = found;
  const width = given ?? widthOf(bits);
  if (!fitsElements(memory, width) || width > widthOf(bits)) {
    const message = `cells of ${memory.width} bits do not fit elements of ${widthOf(bits)} bits`;
    refuse(path.location, message, 'Give "width" if only the low bits of an element are used.');
  }
  const shape = { path: path.text, module, memory, first, count, width, order: order ?? memory.byteOrder };
  return { kind: 'array', array: makeArray(shape) };
}

function checkInputs(wiring: Wiring, inputs: ReadonlyMap<string, BitRange>, problems: Problems): void {
  const { clocks, resets, loading, registers, input } = wiring;
  const port = loading?.kind === 'load-port' ? loading : undefined;
  const bits = [...clocks, ...resets].map(({ pin }) => pin);
  const others = [input?.pin, port?.address, port?.data, port?.enable].flatMap((pin) => pin ?? []);
  const whileReading = registers.flatMap((access) => (access.kind === 'select' ? access.ties : []));
  const ties = [...wiring.ties, ...(port?.ties ?? []), ...whileReading];
  const checkBit = (pin: SignalPath): void => {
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

function checkSignals(wiring: Wiring, hierarchy: Hierarchy, problems: Problems): void {
  const { ownClock, registers, input, output, end, top, isa } = wiring;
  const reported = new Set<unknown>();
  const check = (path: SignalPath | undefined, least: number, most: number, mustStore = false): void => {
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
  for (const path of [ownClock, input?.strobe, output?.strobe, ofKind(end, 'signal')?.path])
    check(path, 1, 1);
  for (const path of [output?.path, ofKind(end, 'pc')?.path]) check(path, 1, WIDEST);
  check(ofKind(end, 'instruction')?.path, isa.wordWidth, WIDEST);
  for (const access of registers) {
    const { path, isFlag, register } = access;
    check(path, isFlag ? 1 : (register?.width ?? 1), WIDEST, access.kind === 'signal' && access.canPreset);
    if (access.kind === 'select' && !isInput(hierarchy.inputs, access.select))
      check(access.select, register?.index.toString(2).length ?? 1, WIDEST);
  }
  for (const { name } of top.parameters.filter(({ name }) => !hierarchy.parameters.has(name.text))) {
    const advice = suggest(name.text, hierarchy.parameters);
    problems.add(name.location, `the top module has no parameter ${quote(name.text)}`, advice);
  }
}

/** Checks each name of a target file against the design, which completes the rig. */
export function fitWiring(wiring: Wiring, hierarchy: Hierarchy): Rig {
  const { top, memory, code, loading, ...rest } = wiring;
  const [{ isa }, { inputs }] = [wiring, hierarchy];
  const problems = new Problems();
  checkInputs(wiring, inputs, problems);
  checkSignals(wiring, hierarchy, problems);
  const data = memory && problems.attempt(() => findArray(memory, isa.data, hierarchy));
  const codeArray = code && problems.attempt(() => findArray(code, isa.code, hierarchy));
  problems.throwIfAny();
  return {
    ...rest,
    instances: [topInstance(top.module.text, top.parameters, inputs.keys())],
    inputs,
    inputsStart: 'unknown',
    wires: new Map(),
    code: [codeArray, loading].flatMap((access) => access ?? []),
    data,
  };
}
