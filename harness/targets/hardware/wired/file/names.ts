import type { DocumentNode } from '../../../../../reference/documents/node.js';
import { quote, refuse } from '../../../../../reference/text/problems.js';
import { BENCH_PREFIX } from '../../sources/index.js';
import type { Path, Pin, Tie } from './model.js';

const LONGEST_PATH = 500;
const WORD = String.raw`[A-Za-z_][\w$]*`;
const INDEX = String.raw`\[\d{1,9}\]`;
const RANGE = String.raw`\[\d{1,9}:\d{1,9}\]`;
const NAME = new RegExp(`^${WORD}$`);
const PATH = new RegExp(`^(${WORD}(${INDEX})?\\.)*${WORD}(${INDEX}){0,2}(${RANGE})?$`);
const PIN = new RegExp(`^(${WORD})(${INDEX}|${RANGE})?$`);

/** Whether the text is a hierarchical name and nothing more, so that it may stand in a bench. */
export function isPath(text: string): boolean {
  const isOurs = text.split('.').some((part) => part.startsWith(BENCH_PREFIX));
  return text.length <= LONGEST_PATH && PATH.test(text) && !isOurs;
}

export function readName({ text, location }: DocumentNode): Path {
  if (!isPath(text) || !NAME.test(text)) refuse(location, `${quote(text)} is not a plain Verilog name`);
  return { text, location };
}

export function readPath({ text: written, location }: DocumentNode, text = written): Path {
  if (!isPath(text)) {
    const advice = 'Write names joined by dots, with numbers as indexes: datapath.bank[3].q';
    refuse(location, `${quote(text)} is not a path to a signal`, advice);
  }
  return { text, location };
}

export function optionalPath(node: DocumentNode | undefined): Path | undefined {
  return node && readPath(node);
}

export function readPin({ text, location }: DocumentNode): Pin {
  const port = isPath(text) ? PIN.exec(text)?.[1] : undefined;
  if (!port)
    return refuse(location, `${quote(text)} is not an input`, 'Write it as stop, KEY[0] or SW[4:0].');
  return { text, location, port };
}

export function readTies(node: DocumentNode): Tie[] {
  return node.entriesOf('tie').map(({ key, value }) => ({ pin: readPin(key), value: value.integer() }));
}

/** Where a key takes a map, plain text stands for the main key of that map. */
export function mainOf(node: DocumentNode, key: string): DocumentNode {
  return node.kind === 'map' ? node.need(key) : node;
}
