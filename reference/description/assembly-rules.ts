import { type DocumentNode, mapNode } from '../documents/node.js';
import {
  type AssemblyRules,
  type DataDirective,
  type Directive,
  type Section,
  STANDARD_ESCAPES,
} from '../model/assembly.js';
import type { ByteOrder } from '../model/isa.js';
import { STANDARD_RADIXES } from '../text/numbers.js';
import { refuse } from '../text/problems.js';
import { findNamed } from '../text/suggest.js';
import type { Constants } from './constants.js';
import { type Memories, presentEntries, WIDEST_VALUE } from './state.js';

function readSections(node: DocumentNode, { memories, code }: Memories, constants: Constants): Section[] {
  return presentEntries(node, 'sections').map(({ key, value }, index): Section => {
    const [named, start, size] = [value.get('memory'), value.get('start'), value.get('size')];
    const memory = named ? findNamed('memory', named, memories) : code;
    if (index === 0 && memory !== code) refuse(key.location, 'the first section must be in the code memory');
    return {
      name: key.text,
      memory,
      start: start && constants.between(start, 0n, memory.size),
      size: size && constants.between(size, 0n, memory.size),
      holdsCode: value.flag('code', true),
    };
  });
}

function readDirective(value: DocumentNode, sections: readonly Section[], constants: Constants): Directive {
  const kind = (value.kind === 'map' ? value.need('kind') : value).text as Directive['kind'];
  const section = (node: DocumentNode): string => findNamed('section', node, sections).name;
  if (kind === 'section') return { kind, name: value.itemsOf('name').map(section)[0] };
  if (kind !== 'data') return { kind };
  const [width, float] = [value.get('width'), value.get('float')];
  return {
    kind,
    width: width && constants.count(width, WIDEST_VALUE),
    byteOrder: value.get('byteOrder')?.text as ByteOrder | undefined,
    truncates: value.flag('truncate'),
    strings: (value.get('strings')?.text ?? 'none') as DataDirective['strings'],
    isUtf8: value.flag('utf8'),
    floatWidth: float && Number(float.integer()),
    namedIn: value.itemsOf('namedIn').map(section),
  };
}

function standardDirectives(wordWidth: number, { code }: Memories): [string, Directive][] {
  const data = (width: number, strings: DataDirective['strings']): DataDirective => {
    return { kind: 'data', width, truncates: false, strings, namedIn: [] };
  };
  return [
    ['.word', data(wordWidth, 'none')],
    ['.byte', data(code.width, 'plain')],
    ['.string', data(code.width, 'terminated')],
    ['.org', { kind: 'origin' }],
    ['.space', { kind: 'space' }],
    ['.equ', { kind: 'constant' }],
    ['.text', { kind: 'ignore' }],
  ];
}

export function readAssemblyRules(
  root: DocumentNode,
  memories: Memories,
  wordWidth: number,
  constants: Constants,
): AssemblyRules {
  const node = root.get('assembly') ?? mapNode([], root.location);
  const texts = (key: string): string[] => node.itemsOf(key).map(({ text }) => text);
  const radixesOf = (key: string): [string, number][] =>
    presentEntries(node, key).map((entry) => [entry.key.text.toLowerCase(), Number(entry.value.integer())]);
  const [open, close] = texts('blockComment');
  const [labels, alignment] = [node.get('labels'), node.get('alignInstructions')];
  const text: Section = { name: 'text', memory: memories.code, holdsCode: true };
  const [first = text, ...others] = readSections(node, memories, constants);
  const sections: AssemblyRules['sections'] = [first, ...others];
  const directives = presentEntries(node, 'directives').map(
    ({ key, value }) => [key.text.toLowerCase(), readDirective(value, sections, constants)] as const,
  );
  const escapes = node.entriesOf('escapes').map(({ key, value }): [string, string] => [key.text, value.text]);
  return {
    comments: node.has('comments') ? texts('comments') : [';', '//'],
    blockComment: open && close ? [open, close] : undefined,
    separator: node.get('separator')?.text,
    continuesAfterComma: node.flag('continueAfterComma'),
    commasAreOptional: node.get('commas')?.text === 'optional',
    registerPrefix: node.get('registerPrefix')?.text ?? '',
    registerPrefixIsOptional: node.flag('registerPrefixOptional'),
    numberPrefix: node.get('numberPrefix')?.text,
    radixes: new Map(node.has('radixes') ? radixesOf('radixes') : STANDARD_RADIXES),
    leadingZeroIsOctal: node.get('leadingZero')?.text === 'octal',
    hasUnderscores: node.flag('underscores', true),
    hasExpressions: node.flag('expressions', true),
    hasCharacters: node.flag('characters', true),
    escapes: new Map([...STANDARD_ESCAPES, ...escapes]),
    numericEscapes: new Map(node.has('numericEscapes') ? radixesOf('numericEscapes') : [['x', 16]]),
    labels: {
      ignoreCase: labels?.flag('ignoreCase') ?? false,
      colonIsOptional: labels?.get('colon')?.text === 'optional',
      lastWins: labels?.get('duplicates')?.text === 'last-wins',
      avoidKeywords: labels?.flag('avoidKeywords') ?? false,
    },
    entryLabel: node.get('entry')?.text,
    printsUpperCase: node.flag('upperCase'),
    instructionAlignment: alignment ? constants.between(alignment, 1n, 256n) : 1n,
    sections,
    directives: new Map(node.has('directives') ? directives : standardDirectives(wordWidth, memories)),
  };
}
