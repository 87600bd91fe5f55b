import type { DocumentNode } from '../../reference/documents/node.js';
import { type Problems, quote, refuse } from '../../reference/text/problems.js';
import { suggest } from '../../reference/text/suggest.js';
import type { Test } from './model.js';

/** Each test counts once for each that it requires, so a table that requires a table counts their product. */
const MOST_REQUIREMENTS = 1_000_000;
/** A suggestion reads every name. */
const MOST_SUGGESTED = 20;

/** A test as it was written. One with a table stands for several. */
export interface WrittenTest {
  /** Its own name, and that of its table. */
  names: string[];
  node: DocumentNode | undefined;
  /** Which row of its table it is, from 1. */
  row?: number | undefined;
  /** Absent if it has problems. */
  test: Test | undefined;
}

/** The tests in an order that puts each after all that it requires. Those in a cycle are left out. */
export function inDependencyOrder(tests: readonly Test[]): Test[] {
  const present = new Set(tests);
  const waiting = new Map(
    tests.map((test) => [test, test.requires.filter((each) => present.has(each)).length]),
  );
  const dependants = new Map(tests.map((test): [Test, Test[]] => [test, []]));
  for (const test of tests) {
    for (const required of test.requires) dependants.get(required)?.push(test);
  }
  const ordered = tests.filter((test) => waiting.get(test) === 0);
  for (const test of ordered) {
    for (const dependant of dependants.get(test) ?? []) {
      const left = (waiting.get(dependant) ?? 0) - 1;
      waiting.set(dependant, left);
      if (left === 0) ordered.push(dependant);
    }
  }
  return ordered;
}

function testsByName(written: readonly WrittenTest[]): Map<string, Test[]> {
  const byName = new Map<string, Test[]>();
  for (const { names, test } of written) {
    for (const name of new Set(names)) {
      const named = byName.get(name) ?? [];
      if (test) named.push(test);
      byName.set(name, named);
    }
  }
  return byName;
}

/** Fills in each test's `requires`. The name of a table stands for all its rows. */
export function linkRequirements(written: readonly WrittenTest[], problems: Problems): void {
  const byName = testsByName(written);
  let [unknown, links] = [0, 0];
  const find = ({ text, location }: DocumentNode): Test[] => {
    const named = byName.get(text);
    if (!named) {
      const advice = unknown++ < MOST_SUGGESTED ? suggest(text, byName.keys()) : undefined;
      problems.add(location, `no test is called ${quote(text)}`, advice);
    }
    links += named?.length ?? 0;
    if (links > MOST_REQUIREMENTS) {
      refuse(location, `a suite has at most ${MOST_REQUIREMENTS} requirements, counting each row of a table`);
    }
    return named ?? [];
  };
  for (const { node, test } of written) {
    const required = (node?.itemsOf('requires') ?? []).flatMap(find);
    if (test) test.requires = [...new Set(required)];
  }
  const reachable = new Set(inDependencyOrder(written.flatMap(({ test }) => test ?? [])));
  const stuck = written.find(({ test }) => test && !reachable.has(test));
  if (stuck) problems.add(stuck.node?.get('requires')?.location, 'these requirements lead in a circle');
}
