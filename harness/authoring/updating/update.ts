import { realpathSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { type DocumentNode, mapNode, overlay, textNode } from '../../../reference/documents/node.js';
import { parseDocument } from '../../../reference/documents/parse.js';
import { withoutTabs } from '../../../reference/documents/tabs.js';
import { emulate } from '../../../reference/emulator/emulate.js';
import type { Isa } from '../../../reference/model/isa.js';
import { type Location, Problems, refuse, unlessRefused } from '../../../reference/text/problems.js';
import { decodeText, readBytes, sourceFromText } from '../../../reference/text/source.js';
import { readCase } from '../../suites/cases.js';
import { keyLocations, withDefaults } from '../../suites/defaults.js';
import { parseSuite, readIsa } from '../../suites/load.js';
import { expandRow } from '../../suites/table.js';
import { TextEdits } from './edits.js';
import { ExpectationUpdate, freshExpectation } from './expectations.js';

interface UpdateContext {
  defaultKeys: ReadonlySet<Location>;
  isa: Isa;
  edits: TextEdits;
  problems: Problems;
}

function valueUnder(map: DocumentNode, name: string): DocumentNode | undefined {
  return map.entries().find(({ key }) => key.text === name)?.value;
}

/** `written` is the test as it stands in the file, and `test` has its defaults and its row's values. */
function updateTest(
  written: DocumentNode,
  test: DocumentNode,
  { defaultKeys, isa, edits, problems }: UpdateContext,
): void {
  const expect = valueUnder(test, 'expect');
  if (test.has('banned') || expect?.text === 'reference') return;
  const { location } = test;
  const anything = mapNode(
    [{ key: textNode('expect', location), value: textNode('reference', location) }],
    location,
  );
  const read = (node: DocumentNode): ReturnType<typeof readCase> => readCase(node, isa, defaultKeys);
  // A program that is meant to be refused has nothing to run.
  if (expect?.get('fault') && unlessRefused(() => read(test))?.kind === 'refused') return;
  const runnable = read(overlay(test, anything));
  if (runnable?.kind !== 'runnable') return;
  const run = emulate(runnable.program, { ...runnable.init, steps: runnable.limit.steps });
  if (run.ending === 'step-limit') refuse(location, `this program does not end within ${run.steps} steps`);

  if (expect && expect.entries().length > 0) {
    new ExpectationUpdate(run, edits, problems).apply(expect);
  } else if (written.has('table')) {
    refuse(
      location,
      'a test with a table must say what it expects',
      'Name a column under "expect", and put ~ in its rows.',
    );
  } else if (expect) {
    edits.replace(expect, `{ ${freshExpectation(runnable, run).join(', ')} }`);
  } else {
    edits.append(written, 'expect', freshExpectation(runnable, run));
  }
}

function saveWhole(file: string, text: string): void {
  const path = realpathSync(file);
  const draft = `${path}.${process.pid}.tmp`;
  writeFileSync(draft, text, { mode: statSync(path).mode });
  renameSync(draft, path);
}

/**
 * Rewrites a suite's expectations to what the reference gives, and returns how many it changed.
 * The file is left alone unless the whole result is a valid suite.
 */
export function updateSuite(file: string): number {
  const original = decodeText(readBytes(file));
  const plain = sourceFromText(original, file);
  const source = withoutTabs(plain) ?? plain;
  const problems = new Problems();
  const root = parseDocument(source, problems);
  const isa = readIsa(root) ?? refuse(root.location, 'the file lacks the key "isa"');
  const defaultKeys = new Set(keyLocations(root.get('defaults')));
  const context = { defaultKeys, isa, edits: new TextEdits(source.text, problems), problems };
  for (const written of root.itemsOf('tests').filter(({ kind }) => kind === 'map')) {
    const test = withDefaults(root.get('defaults'), written);
    for (const row of test.get('table')?.itemsOf('rows') ?? [undefined]) {
      problems.attempt(() => updateTest(written, row ? expandRow(test, row) : test, context));
    }
  }
  problems.throwIfAny();
  const updated = context.edits.apply();
  parseSuite(sourceFromText(updated, file));
  if (context.edits.count > 0)
    saveWhole(file, original.includes('\r\n') ? updated.replaceAll('\n', '\r\n') : updated);
  return context.edits.count;
}
