import { isAbsolute, normalize } from 'node:path';
import type { DocumentNode } from '../../../../reference/documents/node.js';
import { IMAGE_FORMATS, type ImageFormat } from '../../../../reference/images/images.js';
import { quote, refuse } from '../../../../reference/text/problems.js';
import { suggest } from '../../../../reference/text/suggest.js';
import { checkTemplate, placeholdersIn } from '../workspace/placeholders.js';
import { Pattern } from './patterns.js';

export const GIVEN = ['source', 'image', 'data', 'input', 'init'] as const;
const LEFT = ['dump', 'output'] as const;
export const PLACEHOLDERS = [...GIVEN, ...LEFT, 'steps', 'entry', 'entry:x', 'end', 'end:x'];

export type FileRole = (typeof GIVEN)[number] | (typeof LEFT)[number];
export type Stream = 'stdout' | 'stderr';

const TEMPLATES = {
  prologue: ['registers', 'cells'],
  epilogue: ['registers', 'cells'],
  setRegister: ['name', 'index', 'value', 'value:x'],
  setCell: ['address', 'address:x', 'value', 'value:x'],
  showRegister: ['name', 'index'],
  showCell: ['address', 'address:x'],
};
const LINES_GO_IN = [
  ['setRegister', 'prologue', 'registers'],
  ['setCell', 'prologue', 'cells'],
  ['showRegister', 'epilogue', 'registers'],
  ['showCell', 'epilogue', 'cells'],
] as const;

export type Templates = Partial<Record<keyof typeof TEMPLATES, string>>;

/** Each part that is given must fit. */
export interface ResultMatcher {
  pattern: Pattern | undefined;
  exit: readonly number[];
}

export interface StateRules {
  from: Stream | 'dump';
  after: Pattern | undefined;
  /** With no `name`, the pattern's own group names the register. */
  registers: readonly { name?: DocumentNode; pattern: Pattern }[];
  memory: readonly Pattern[];
  radix: number;
  addressRadix: number;
  takesLast: boolean;
  isSparse: boolean;
}

export interface CommandSettings {
  root: DocumentNode;
  /** The files that are in use, each with its name if the target file chose one. */
  files: ReadonlyMap<FileRole, string | undefined>;
  stdin: 'input' | 'source' | 'image';
  templates: Templates;
  replacements: readonly [Pattern, string][];
  numbers: 'lines' | 'characters' | undefined;
  state: StateRules;
  dump: { format: 'json' | 'text' | ImageFormat; registers: string; memory: string; pc: string } | undefined;
  output: { from: Stream | 'file' | 'none'; strip: readonly Pattern[]; radix: number };
  faults: readonly (ResultMatcher & { name: DocumentNode })[];
  limit: ResultMatcher | undefined;
  exit: readonly number[];
}

const numberOf = (node: DocumentNode | undefined): number | undefined => node && Number(node.integer());
const codesOf = (node: DocumentNode): number[] => node.itemsOf('exit').map((item) => Number(item.integer()));

/** The format of `image`, `data` or `dump`, which may be given alone. */
export function formatOf(node: DocumentNode | undefined): DocumentNode | undefined {
  return node?.kind === 'scalar' ? node : node?.get('format');
}

function readMatcher(node: DocumentNode): ResultMatcher {
  const pattern = node.kind === 'scalar' ? node : node.get('pattern');
  return { pattern: pattern && new Pattern(pattern), exit: codesOf(node) };
}

function readFiles(root: DocumentNode, stdin: string): Map<FileRole, string | undefined> {
  const named = root.itemsOf('command').flatMap(({ text }) => placeholdersIn(text));
  const files = new Map<FileRole, string | undefined>();
  for (const role of [...GIVEN, ...LEFT]) {
    const file = root.get(role)?.get('file');
    const name = file && normalize(file.text);
    if (
      name !== undefined &&
      (isAbsolute(name) || /^\.\.?(\/|$)|\/$|\0/.test(name) || [...files.values()].includes(name))
    ) {
      refuse(file?.location, `${quote(name)} must be a file of its own inside the working folder`);
    }
    if (file || named.includes(role) || stdin === role) files.set(role, name);
  }
  if (!files.has('source') && !files.has('image')) {
    const advice = 'Put {source} or {image} in it, or set "stdin", "source.file" or "image.file".';
    refuse(root.need('command').location, 'this command is never given the program to run', advice);
  }
  for (const role of ['image', 'data', 'dump'] as const) {
    const key = root.get(role);
    if (key && !files.has(role)) refuse(key.location, `put {${role}} in the command, or give "${role}.file"`);
  }
  if (files.has('dump') && !root.get('dump'))
    refuse(root.need('command').location, '{dump} needs the key "dump"');
  return files;
}

function readTemplates(source: DocumentNode | undefined): Templates {
  const templates: Templates = {};
  for (const key of Object.keys(TEMPLATES) as (keyof Templates)[]) {
    const node = source?.get(key);
    if (!node) continue;
    checkTemplate(node.text, node.location, TEMPLATES[key]);
    templates[key] = node.text;
  }
  for (const [line, block, placeholder] of LINES_GO_IN) {
    if (templates[line] !== undefined && !placeholdersIn(templates[block] ?? '').includes(placeholder))
      refuse(source?.get(line)?.location, `"${line}" needs {${placeholder}} in the ${block}`);
  }
  return templates;
}

function readRegisterPatterns(node: DocumentNode | undefined): StateRules['registers'] {
  const valued = (each: DocumentNode): Pattern => new Pattern(each).needGroup('value');
  if (node?.kind === 'map')
    return node.entries().map(({ key, value }) => ({ name: key, pattern: valued(value) }));
  return (node?.items() ?? []).map((item) => ({ pattern: valued(item).needGroup('name', 'index') }));
}

function readState(root: DocumentNode): StateRules {
  const state = root.get('state');
  const isTextDump = formatOf(root.get('dump'))?.text === 'text';
  const from = (state?.get('from')?.text ?? (isTextDump ? 'dump' : 'stdout')) as StateRules['from'];
  if ((from === 'dump') !== isTextDump || (isTextDump && !state)) {
    refuse(
      (state ?? root.need('dump')).location,
      'a dump of format "text" and a "state" that reads it go together',
    );
  }
  const after = state?.get('after');
  const radix = numberOf(state?.get('radix')) ?? 10;
  return {
    from,
    after: after && new Pattern(after),
    registers: readRegisterPatterns(state?.get('registers')),
    memory: (state?.itemsOf('memory') ?? []).map((item) =>
      new Pattern(item).needGroup('address').needGroup('value'),
    ),
    radix,
    addressRadix: numberOf(state?.get('addressRadix')) ?? radix,
    takesLast: state?.get('repeats')?.text === 'last',
    isSparse: state?.flag('sparse') ?? false,
  };
}

function readOutput(root: DocumentNode, hasFile: boolean): CommandSettings['output'] {
  const output = root.get('output');
  const from = (output?.get('from')?.text ??
    (hasFile ? 'file' : 'stdout')) as CommandSettings['output']['from'];
  if (from === 'file' && !hasFile)
    refuse(output?.location, 'put {output} in the command, or give "output.file"');
  const strip = (output?.itemsOf('strip') ?? []).map((item) => new Pattern(item));
  return { from, strip, radix: numberOf(output?.get('radix')) ?? 10 };
}

function readDump(dump: DocumentNode | undefined): CommandSettings['dump'] {
  const format = formatOf(dump);
  if (!dump || !format) return undefined;
  const formats = ['json', 'text', ...IMAGE_FORMATS] as const;
  const pathOf = (key: string): string => dump.get(key)?.text ?? key;
  return {
    format:
      formats.find((name) => name === format.text) ??
      refuse(format.location, `unknown format ${quote(format.text)}`, suggest(format.text, formats)),
    registers: pathOf('registers'),
    memory: pathOf('memory'),
    pc: pathOf('pc'),
  };
}

export function readCommandSettings(root: DocumentNode): CommandSettings {
  const stdin = (root.get('stdin')?.text ?? 'input') as CommandSettings['stdin'];
  const files = readFiles(root, stdin);
  const [source, limit] = [root.get('source'), root.get('limit')];
  return {
    root,
    files,
    stdin,
    templates: readTemplates(source),
    replacements: (source?.entriesOf('replace') ?? []).map(({ key, value }) => [
      new Pattern(key),
      value.text,
    ]),
    numbers: root.get('input')?.get('numbers')?.text as CommandSettings['numbers'],
    state: readState(root),
    dump: readDump(root.get('dump')),
    output: readOutput(root, files.has('output')),
    faults: root.entriesOf('faults').map(({ key, value }) => ({ name: key, ...readMatcher(value) })),
    limit: limit && readMatcher(limit),
    exit: root.get('exit') ? codesOf(root) : [0],
  };
}
