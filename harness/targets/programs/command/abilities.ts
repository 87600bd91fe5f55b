import { findRegister } from '../../../../reference/description/registers.js';
import { IMAGE_FORMATS } from '../../../../reference/images/images.js';
import type { Isa, Register } from '../../../../reference/model/isa.js';
import { quote, refuse } from '../../../../reference/text/problems.js';
import { suggest } from '../../../../reference/text/suggest.js';
import { PC } from '../../../model/state.js';
import type { Job } from '../../../model/target.js';
import { readFault } from '../../../suites/cases.js';
import { registerNamed } from '../../../suites/state.js';
import { type CommandSettings, formatOf } from './settings.js';

/** The canonical name of a register or the program counter, however a program spells it. */
export function placeNamed(isa: Isa, written: string): string | undefined {
  return findRegister(isa, written)?.name ?? (written.toLowerCase() === PC ? PC : undefined);
}

/** The names by index: the files of registers in their order, then the single ones, then the program counter. */
export function placesByIndex({ registers, registerFiles }: Isa): string[] {
  const rank = ({ file }: Register): number => Number(registerFiles[file]?.isSingle);
  return [...registers.toSorted((a, b) => rank(a) - rank(b)).map(({ name }) => name), PC];
}

/** Refuses what the target file says that cannot hold for this ISA. */
export function checkAgainstIsa({ root, files, faults, state }: CommandSettings, isa: Isa): void {
  const { location } = root.need('command');
  if (!isa.isEncoded && (files.has('image') || files.has('data'))) {
    refuse(location, `${isa.name} has no machine code, and so no images`, 'Use {source}.');
  }
  if (files.has('data') && isa.data === isa.code) {
    refuse(location, `${isa.name} has one memory, so {image} holds its data too`);
  }
  const own = Object.entries(isa.extension.formats ?? {}).filter(([, { kind }]) => kind === 'image');
  for (const role of ['image', 'data']) {
    const format = formatOf(root.get(role));
    const known = [...IMAGE_FORMATS, ...(role === 'image' ? own.map(([name]) => name) : [])];
    if (format && !known.includes(format.text))
      refuse(format.location, `unknown format ${quote(format.text)}`, suggest(format.text, known));
  }
  for (const { name } of faults) readFault(name, isa);
  for (const { name } of state.registers) {
    // Where a program chooses how many registers there are, a later one may have this name.
    if (name && !placeNamed(isa, name.text) && !/\d$/.test(name.text))
      registerNamed(isa, name.text, name.location);
  }
}

export function readsState({ state, dump }: CommandSettings): boolean {
  return dump !== undefined || state.registers.length > 0 || state.memory.length > 0;
}

function cannotGive({ files, templates, numbers }: CommandSettings, job: Job): string | undefined {
  const { program, sources, init } = job;
  const { isa } = program;
  const hasSource = files.has('source');
  if (sources.length === 0 && (hasSource || Object.keys(templates).length > 0))
    return 'the target takes source, and this test has only an image';
  if (init.registers.size > 0 && !files.has('init') && !templates.setRegister)
    return 'the target cannot preset registers';

  const imageHoldsData = files.has(isa.data === isa.code ? 'image' : 'data');
  if (init.memory.size > 0 && !imageHoldsData && !files.has('init') && !templates.setCell)
    return 'the target cannot preset memory';
  const hasData = program.segments.some(({ memory, cells }) => memory === isa.data && cells.length > 0);
  if (hasData && !hasSource && !imageHoldsData)
    return 'this program has data, and the command takes no {data}';

  const { input = [] } = init;
  if (input.length > 0 && !files.has('input')) return 'this test has input, and the command takes no {input}';
  if (input.length > 0 && typeof input !== 'string' && isa.io === 'text' && numbers === undefined)
    return 'this test gives its input as numbers, and the target file has no "input.numbers"';
  return undefined;
}

function cannotRead(
  { state, dump, output, faults, templates }: CommandSettings,
  job: Job,
): string | undefined {
  const { wanted, reference, program } = job;
  const readsRegister = (place: string): boolean =>
    dump?.format === 'json' ||
    state.registers.some(({ name }) => !name || placeNamed(program.isa, name.text) === place);
  const unread = wanted.registers.find((place) => !readsRegister(place));
  if (unread !== undefined) return `the target file does not say how to read ${unread}`;
  const readsMemory = state.memory.length > 0 || (dump !== undefined && dump.format !== 'text');
  if ((wanted.wholeMemory || wanted.memory.length > 0) && !readsMemory)
    return 'the target file does not say how to read memory';
  if (wanted.wholeMemory && templates.showCell)
    return 'this test checks the whole memory, which an epilogue cannot print';
  if (wanted.output && output.from === 'none') return 'the target gives no output';
  if (!wanted.fault) return undefined;
  if (!faults.some(({ name }) => name.text === reference.fault))
    return `the target file does not say how to tell the fault ${reference.fault ?? 'that is expected'}`;
  const needsEpilogue =
    (wanted.registers.length > 0 && templates.showRegister) ||
    (wanted.memory.length > 0 && templates.showCell);
  return needsEpilogue
    ? 'this test checks the state after a fault, which stops the epilogue from printing it'
    : undefined;
}

/** Why the command cannot run this test, if it cannot. */
export function whyUnsupported(settings: CommandSettings, job: Job): string | undefined {
  return cannotGive(settings, job) ?? cannotRead(settings, job);
}
