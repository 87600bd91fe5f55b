import type { Register } from '../../../../reference/model/isa.js';
import { PC } from '../../../model/state.js';
import type { Write } from '../../../model/target.js';
import type { BenchInputs, BenchPart, BenchText } from '../bench/part.js';
import { changesAmong, lastWanted, recordEntry, registerValue } from '../bench/record.js';
import {
  applyTies,
  declareList,
  delay,
  driver,
  fileOf,
  hexFile,
  inside,
  readList,
  unsigned,
} from '../bench/verilog.js';
import type { PlannedTest } from '../planning/plan.js';
import { isInput } from '../rig/lookup.js';
import { ofKind, type RegisterAccess, type Rig, type SelectAccess, type SignalAccess } from '../rig/model.js';
import { reachedAt } from './stop.js';

/** Long enough for a read port that is built of gates with delays. */
const SELECT_NANOSECONDS = 100;
const MOST_NAMED = 4;

function namesOf(accesses: readonly RegisterAccess[]): Set<string> {
  const named = accesses.flatMap((access): readonly { name: string }[] =>
    access.kind === 'regfile-port' ? access.registers : [access],
  );
  return new Set(named.map(({ name }) => name));
}

/** Skips a test that needs a register which no other part can read or preset. */
export function reachPart({ registers, end }: Rig): BenchPart {
  const readable = namesOf(registers);
  const watched = namesOf(registers.filter(({ kind }) => kind !== 'select'));
  const settable = namesOf(registers.filter((each) => each.kind !== 'select' && each.canPreset));
  // A marker moves the address at which the program ends.
  if (ofKind(end, 'marker')) readable.delete(PC);
  const needsPreset = ([{ name, reset, isFixed }, value]: [Register, bigint]): boolean =>
    !isFixed && value !== reset && !settable.has(name);
  return {
    lacks({ job: { wanted, init } }) {
      const unread = wanted.registers.filter((name) => !readable.has(name));
      if (unread.length > 0) return `the target cannot read ${unread.slice(0, MOST_NAMED).join(', ')}`;
      const [unset] = [...init.registers].find(needsPreset) ?? [];
      return unset && `the target cannot preset ${unset.name}`;
    },
    read(_record, { trace }, reading) {
      reading.missesWrites ||= [...trace.written].some((name) => !watched.has(name));
    },
  };
}

/** A list with an entry for each of these registers. The bit above its `width` says whether the test presets it. */
export function presetInputs(
  list: string,
  names: readonly string[],
  width: number,
  { job }: PlannedTest,
): BenchInputs {
  const changeable = [...job.init.registers].filter(([{ isFixed }]) => !isFixed);
  const given = new Map(changeable.map(([{ name }, value]) => [name, (1n << BigInt(width)) | value]));
  return { files: { [fileOf(list)]: hexFile(names.map((name) => given.get(name) ?? 0n).entries()) } };
}

function signalText(accesses: readonly SignalAccess[]): BenchText {
  const preset = ({ path, canPreset }: SignalAccess, number: number): string[] =>
    canPreset ? [`if (assay_presets[${number}][64]) ${inside(path)} = assay_presets[${number}][63:0];`] : [];
  const sample = ({ path }: SignalAccess, number: number): string[] => [
    `if (assay_cycle == 0 || ${unsigned(path)} !== assay_last_${number}) begin`,
    `  assay_last_${number} = ${unsigned(path)};`,
    `  ${recordEntry('change', number, unsigned(path))}`,
    'end',
  ];
  return {
    declarations: [
      declareList('presets', accesses.length, 65),
      ...accesses.map((_, number) => `reg [63:0] assay_last_${number};`),
    ],
    read: [readList('presets')],
    start: accesses.flatMap(preset),
    sample: accesses.flatMap(sample),
    report: accesses.map(({ path }, number) => recordEntry('signal', number, unsigned(path))),
  };
}

/** Registers that the bench finds by their paths. A write of the value that one already holds does not show. */
export function signalRegistersPart(accesses: readonly SignalAccess[]): BenchPart {
  if (accesses.length === 0) return {};
  const names = accesses.map(({ name }) => name);
  return {
    text: signalText(accesses),
    inputs: (test) => presetInputs('presets', names, 64, test),
    read(record, { job }, reading) {
      const valuesOf = (tag: string): (Write & { place: string })[] =>
        record.entries(tag).map(({ index, bits, cycle, time }) => {
          const { name, isFlag } = accesses[index] as SignalAccess;
          return { place: name, value: registerValue(bits, isFlag), cycle, time };
        });
      for (const { place, value } of valuesOf('signal')) reading.registers.set(place, value);
      const changes = changesAmong(valuesOf('change'));
      reading.writes = reading.writes.concat(changes.filter(({ place }) => place !== PC));
      reading.lastChange = Math.max(reading.lastChange, lastWanted(changes, job));
    },
  };
}

/** Registers that are read after the run. That lets time pass and disturbs the design, so it is reported last. */
export function selectRegistersPart(accesses: readonly SelectAccess[], { inputs }: Rig): BenchPart {
  const report = accesses.flatMap(({ path, select, ties, register }, number) => [
    ...applyTies(ties),
    `${isInput(inputs, select) ? driver(select) : `force ${inside(select)}`} = ${register?.index ?? 0};`,
    delay(SELECT_NANOSECONDS),
    recordEntry('selected', number, unsigned(path)),
    'assay_beat;',
  ]);
  return {
    text: { report },
    read(record, { job }, reading) {
      for (const { index, bits } of record.entries('selected')) {
        const { name, isFlag } = accesses[index] as SelectAccess;
        reading.registers.set(name, registerValue(bits, isFlag));
      }
      if (!accesses.some(({ name }) => job.wanted.registers.includes(name))) return;
      reading.lastChange = Math.max(reading.lastChange, reachedAt(record));
      const message = 'the target cannot time the writes to a register that it reads by a select';
      if (job.limit.cycles !== undefined) reading.objection ??= { kind: 'unsupported', message };
    },
  };
}
