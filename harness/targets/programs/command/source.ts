import type { Isa } from '../../../../reference/model/isa.js';
import { hexDigits } from '../../../../reference/text/numbers.js';
import { type Source, sourceFromText } from '../../../../reference/text/source.js';
import type { Job } from '../../../model/target.js';
import { fill } from '../workspace/placeholders.js';
import { placesByIndex } from './abilities.js';
import type { CommandSettings } from './settings.js';

type Values = Record<string, string>;

/** A number as `{name}` in decimal, and as `{name:x}` in hex digits. */
export function spelt(name: string, value: bigint): Values {
  return { [name]: String(value), [`${name}:x`]: hexDigits(value) };
}

function named(isa: Isa, name: string): Values {
  return { name, index: String(placesByIndex(isa).indexOf(name)) };
}

function linesOf(template: string | undefined, items: readonly Values[]): string {
  return template === undefined ? '' : items.map((values) => fill(template.trimEnd(), values)).join('\n');
}

function block(template: string | undefined, registers: string, cells: string): string {
  return template === undefined ? '' : `${fill(template, { registers, cells }).trimEnd()}\n`;
}

export function changesSource({ templates, replacements }: CommandSettings): boolean {
  return replacements.length > 0 || Object.keys(templates).length > 0;
}

/** The program with the target file's changes: the prologue before the first source, the epilogue after the last. */
export function adaptSources(
  settings: CommandSettings,
  { program, sources, init, wanted }: Job,
): readonly Source[] {
  if (!changesSource(settings)) return sources;
  const { templates, replacements } = settings;
  const { isa } = program;
  const setRegisters = [...init.registers].map(([{ name }, value]) => ({
    ...named(isa, name),
    ...spelt('value', value),
  }));
  const setCells = [...init.memory].map(([address, value]) => ({
    ...spelt('address', address),
    ...spelt('value', value),
  }));
  const prologue = block(
    templates.prologue,
    linesOf(templates.setRegister, setRegisters),
    linesOf(templates.setCell, setCells),
  );
  const shownRegisters = wanted.registers.map((name) => named(isa, name));
  const shownCells = wanted.memory.map((address) => spelt('address', address));
  const epilogue = block(
    templates.epilogue,
    linesOf(templates.showRegister, shownRegisters),
    linesOf(templates.showCell, shownCells),
  );
  return sources.map(({ file, text }, index) => {
    const changed = replacements.reduce(
      (each, [pattern, replacement]) => pattern.replace(each, replacement),
      text,
    );
    const [before, after] = [index === 0 ? prologue : '', index === sources.length - 1 ? epilogue : ''];
    return sourceFromText(`${before}${changed.trimEnd()}\n${after}`, file);
  });
}
