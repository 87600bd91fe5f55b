import type { Register } from '../../../../../reference/model/isa.js';
import { cellsIn } from '../../../../../reference/model/program.js';
import { hex } from '../../../../../reference/text/numbers.js';
import { PC } from '../../../../model/state.js';
import type { Job } from '../../../../model/target.js';
import { LISTS } from '../bench/job.js';
import type { Fitted } from '../design/fit.js';
import { findInput } from '../design/lookup.js';
import { cellCount, type Store } from '../design/store.js';
import type { Ended } from './ending.js';
import { cellsPerWord, type Trace } from './trace.js';

type Reason = string | undefined;

/** The input values that the program takes. */
export function inputsOf({ run }: Trace): readonly bigint[] {
  const { values, position } = run.machine.ports;
  return values.slice(0, position);
}

/** What is known before the program is looked at. */
export function lacksForJob({ wanted, init, program, reference }: Job, fitted: Fitted): Reason {
  if (wanted.fault || reference.fault !== undefined) return 'the target cannot report a fault';
  if (program.entry !== fitted.isa.pc.reset) return `the target cannot start at ${hex(program.entry)}`;
  const placeOf = (name: string): Fitted['registers'][number] | undefined =>
    fitted.registers.find((place) => place.name === name);
  const unread = wanted.registers.filter((name) => !placeOf(name) || (name === PC && fitted.end.marker));
  if (unread.length > 0) return `the target cannot read ${unread.slice(0, 4).join(', ')}`;
  const needsPreset = ([{ name, reset, isFixed }, value]: [Register, bigint]): boolean =>
    !isFixed && value !== reset && !placeOf(name)?.canPreset;
  const [unset] = [...init.registers].find(needsPreset) ?? [];
  if (unset) return `the target cannot preset ${unset.name}`;
  if (wanted.output && !fitted.output) return 'the target has no output port';
  if (fitted.dataStore) return undefined;
  if (wanted.wholeMemory || wanted.memory.length > 0) return 'the target cannot read its data memory';
  const hasData = program.isa.code !== program.isa.data && cellsIn(program, program.isa.data).size > 0;
  return hasData || init.memory.size > 0 ? 'the target cannot preset its data memory' : undefined;
}

function lacksInput(trace: Trace, { input, inputs }: Fitted): Reason {
  if (!trace.readsInput) return undefined;
  if (!input) return 'the target has no input port';
  const values = inputsOf(trace);
  if (!input.strobe && new Set(values).size > 1) return 'the target holds one input value for a whole run';
  if (input.strobe && values.length > LISTS.inputs)
    return `the target takes at most ${LISTS.inputs} input values`;
  const width = findInput(inputs, input.pin);
  const widest = Math.max(
    trace.run.machine.isa.data.width,
    ...trace.run.machine.isa.registers.map((r) => r.width),
  );
  const tooWide = values.find((value) => BigInt.asUintN(widest, value) >> BigInt(width) > 0n);
  return tooWide === undefined
    ? undefined
    : `the input ${hex(tooWide)} does not fit the ${width}-bit input port`;
}

function lacksOutput({ run }: Trace, { output }: Fitted): Reason {
  if (output?.strobe) return undefined;
  const sent = run.machine.output;
  const values = typeof sent === 'string' ? [...sent].map((each) => BigInt(each.codePointAt(0) ?? 0)) : sent;
  const repeats = values.some((value, at) => value === (values[at - 1] ?? 0n));
  return repeats ? 'with no strobe, the output port cannot show a value that it already holds' : undefined;
}

function lacksCells(addresses: Iterable<bigint>, count: bigint | undefined, what: string): Reason {
  const outside = count === undefined ? undefined : [...addresses].find((address) => address >= count);
  return outside === undefined ? undefined : `the ${what} of the target ends before address ${hex(outside)}`;
}

function sizeOf(store: Store | undefined): bigint | undefined {
  return store && cellCount(store);
}

/** How many words the loading port can address. */
export function portWords({ loading, inputs }: Fitted): number | undefined {
  return loading?.kind === 'port'
    ? Math.min(2 ** findInput(inputs, loading.address), LISTS.words)
    : undefined;
}

export function lacksForProgram({ wanted, init }: Job, { program, trace }: Ended, fitted: Fitted): Reason {
  const { isa } = program;
  const data = [
    ...cellsIn(program, isa.data).keys(),
    ...init.memory.keys(),
    ...wanted.memory,
    ...trace.touched,
  ];
  const code = [...cellsIn(program, isa.code).keys()];
  const words = portWords(fitted);
  return (
    lacksInput(trace, fitted) ??
    (wanted.output ? lacksOutput(trace, fitted) : undefined) ??
    lacksCells(data, sizeOf(fitted.dataStore), 'memory') ??
    lacksCells(code, sizeOf(fitted.codeStore), 'code memory') ??
    lacksCells(code, words === undefined ? undefined : BigInt(words * cellsPerWord(isa)), 'loading port')
  );
}
