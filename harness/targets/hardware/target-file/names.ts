import type { DocumentNode } from '../../../../reference/documents/node.js';
import { quote, refuse } from '../../../../reference/text/problems.js';
import type { Pin, SignalPath, Tie } from '../rig/model.js';
import { isPath, isPathStep, isPlainName } from '../sources/index.js';

export function readName({ text, location }: DocumentNode): SignalPath {
  if (!isPath(text) || !isPlainName(text)) refuse(location, `${quote(text)} is not a plain Verilog name`);
  return { text, location };
}

export function readPath({ text: written, location }: DocumentNode, text = written): SignalPath {
  if (!isPath(text)) {
    const advice = 'Write names joined by dots, with numbers as indexes: datapath.bank[3].q';
    refuse(location, `${quote(text)} is not a path to a signal`, advice);
  }
  return { text, location };
}

export function optionalPath(node: DocumentNode | undefined): SignalPath | undefined {
  return node && readPath(node);
}

export function readPin({ text, location }: DocumentNode): Pin {
  if (!isPathStep(text) || text.includes('][')) {
    refuse(location, `${quote(text)} is not an input`, 'Write it as stop, KEY[0] or SW[4:0].');
  }
  return { text, location };
}

export function readTies(node: DocumentNode): Tie[] {
  return node.entriesOf('tie').map(({ key, value }) => ({ pin: readPin(key), value: value.integer() }));
}

/** Where a key takes a map, plain text stands for the main key of that map. */
export function mainOf(node: DocumentNode, key: string): DocumentNode {
  return node.kind === 'map' ? node.need(key) : node;
}
