import { type DocumentNode, overlay, withoutKeys } from '../../reference/documents/node.js';
import { type Location, refuse } from '../../reference/text/problems.js';
import { PROGRAM_KEYS } from './programs.js';

const RUN_KEYS = [...PROGRAM_KEYS, 'init', 'input', 'limit', 'expect', 'table'];

/** A test's own program replaces the default one, in whichever way each is given. */
export function withDefaults(defaults: DocumentNode | undefined, test: DocumentNode): DocumentNode {
  const unused = test.has('banned') ? RUN_KEYS.find((key) => test.has(key)) : undefined;
  if (unused) refuse(test.location, `a test with "banned" runs no program, so it cannot have "${unused}"`);
  if (!defaults) return test;
  const hasProgram = PROGRAM_KEYS.some((key) => test.has(key));
  const replaced = hasProgram ? PROGRAM_KEYS : [];
  const merged = overlay(withoutKeys(defaults, test.has('banned') ? RUN_KEYS : replaced), test);
  merged.hasUnknownKey = test.hasUnknownKey || defaults.hasUnknownKey;
  return merged;
}

export function keyLocations(node: DocumentNode | undefined): Location[] {
  return (node?.entries() ?? []).flatMap(({ key, value }) => [key.location, ...keyLocations(value)]);
}
