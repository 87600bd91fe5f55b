import { basename } from 'node:path';
import type { DocumentNode } from '../../reference/documents/node.js';
import { parseDocument } from '../../reference/documents/parse.js';
import { checkSchema } from '../../reference/documents/schema.js';
import { loadIsa } from '../../reference/loading/load.js';
import type { Isa } from '../../reference/model/isa.js';
import { type Location, Problems, quote, refuse } from '../../reference/text/problems.js';
import { readSource, type Source } from '../../reference/text/source.js';
import type { Visibility } from '../model/results.js';
import { readCase } from './cases.js';
import { keyLocations, withDefaults } from './defaults.js';
import type { Case, Suite, Test } from './model.js';
import { linkRequirements, type WrittenTest } from './requirements.js';
import { Expansion, expandRow } from './table.js';
import { splitTiming } from './timing.js';

const MOST_TESTS = 100_000;
const MOST_POINTS = 1e9;

function readPoints(node: DocumentNode | undefined): number {
  if (!node) return 1;
  const points = /^\d*\.\d+$/.test(node.text) ? Number(node.text) : Number(node.integer());
  return points >= 0 && points <= MOST_POINTS
    ? points
    : refuse(node.location, `points are from 0 to ${MOST_POINTS}`);
}

function readTest(
  node: DocumentNode,
  isa: Isa,
  defaultKeys: ReadonlySet<Location>,
  problems: Problems,
): Test | undefined {
  const name = node.get('name');
  if (name ? name.text.trim() === '' : !node.has('name') && !node.hasUnknownKey) {
    problems.add(node.location, 'this test has no name');
  }
  const points = problems.attempt(() => readPoints(node.get('points')));
  const own = problems.attempt(() => readCase(node, isa, defaultKeys));
  if (!name || points === undefined || !own) return undefined;
  return {
    name: name.text,
    publicName: undefined,
    description: node.get('description')?.text.trim() ?? '',
    location: node.location,
    points,
    group: node.get('group')?.text,
    visibility: (node.get('visibility')?.text ?? 'visible') as Visibility,
    hint: node.get('hint')?.text.trim(),
    tags: node.itemsOf('tags').map(({ text }) => text),
    requires: [],
    case: own,
    caseFor: (other: Isa): Case => (other === isa ? own : (readCase(node, other, defaultKeys) ?? own)),
  };
}

function expandTables(root: DocumentNode, problems: Problems): WrittenTest[] {
  const written: WrittenTest[] = [];
  const expansion = new Expansion();
  for (const item of root.itemsOf('tests').filter(({ kind }) => kind === 'map')) {
    const test = withDefaults(root.get('defaults'), item);
    const table = test.get('table');
    const rows = table?.get('columns') ? table.itemsOf('rows') : [];
    if (written.length + Math.max(1, rows.length) > MOST_TESTS) {
      refuse(item.location, `a suite has at most ${MOST_TESTS} tests`);
    }
    const nodes = test.has('table') ? [] : [test];
    for (const row of rows) {
      const node = problems.attempt(() => expandRow(test, row, expansion));
      if (expansion.isTooLarge) return [];
      if (node) nodes.push(node);
    }
    // A table with no usable row keeps its name, so that a test which requires it is not blamed too.
    if (nodes.length === 0)
      written.push({ names: [test.get('name')?.text ?? ''], node: undefined, test: undefined });
    for (const [index, node] of nodes.entries()) {
      node.hasUnknownKey = test.hasUnknownKey;
      written.push({
        names: [node, test].map((each) => each.get('name')?.text ?? ''),
        node,
        row: table && index + 1,
        test: undefined,
      });
    }
  }
  return written;
}

function checkNames(written: readonly WrittenTest[], problems: Problems): void {
  const seen = new Map<string, Location>();
  for (const name of written.flatMap(({ node }) => node?.get('name') ?? [])) {
    const first = seen.get(name.text);
    if (first)
      problems.add(
        name.location,
        `two tests are called ${quote(name.text)}`,
        `The first is on line ${first.line}.`,
      );
    else seen.set(name.text, name.location);
  }
}

export function readIsa(root: DocumentNode): Isa | undefined {
  const [isa, profile] = [root.get('isa'), root.get('profile')];
  return (
    isa && loadIsa(isa.text, { namedAt: isa.location, profile: profile?.text, profileAt: profile?.location })
  );
}

/** Checks a parsed suite. `problems` holds any that were found in parsing it. */
export function readSuite(root: DocumentNode, problems: Problems): Suite {
  checkSchema('suite', root, problems);
  const isa = problems.attempt(() => readIsa(root));
  const written = problems.attempt(() => expandTables(root, problems)) ?? [];
  checkNames(written, problems);
  const defaultKeys = new Set(keyLocations(root.get('defaults')));
  for (const entry of written) {
    entry.test = isa && entry.node && readTest(entry.node, isa, defaultKeys, problems);
    if (entry.test && entry.row) entry.test.publicName = `${entry.names[1]} (row ${entry.row})`;
  }
  linkRequirements(written, problems);
  const tests = written.flatMap(({ node, test }) => {
    const points = node?.get('limit')?.get('points');
    if (!test || !points) return test ?? [];
    return problems.attempt(() => splitTiming(test, readPoints(points), points.location)) ?? [];
  });
  problems.throwIfAny();

  const { file } = root.location;
  // A test must never vanish in silence.
  if (!isa || tests.length === 0 || written.some(({ test }) => !test))
    refuse(root.location, 'this suite cannot be read');
  const warnings = new Problems();
  // A warning quotes its line, and a student may read what a run prints.
  for (const test of tests.filter(({ visibility }) => visibility === 'visible')) {
    warnings.addAll(test.case.kind === 'runnable' ? test.case.program.warnings : []);
  }
  return {
    name: root.get('name')?.text.trim() || basename(file).replace(/\.ya?ml$/i, ''),
    description: root.get('description')?.text.trim() ?? '',
    file,
    argument: file,
    isa,
    tests,
    warnings: warnings.list,
  };
}

export function parseSuite(source: Source): Suite {
  const problems = new Problems();
  return readSuite(parseDocument(source, problems), problems);
}

/** Reads a suite and assembles its programs, or throws an `InputError` with every problem that it has. */
export function loadSuite(file: string): Suite {
  return parseSuite(readSource(file));
}
