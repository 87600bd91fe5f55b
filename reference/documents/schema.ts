import type { ErrorObject } from 'ajv';
import { type Problems, quote } from '../text/problems.js';
import { didYouMean, suggest } from '../text/suggest.js';
import type { DocumentNode } from './node.js';
import { validatorFor } from './validators.js';

const TYPE_NAMES: Record<string, string> = {
  object: 'a map of keys and values',
  array: 'a list',
  string: 'text',
  integer: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
  null: 'nothing',
};

function childOf({ content }: DocumentNode, step: string): DocumentNode | undefined {
  if (content.kind === 'map') return content.entries.get(step)?.value;
  return content.kind === 'list' ? content.items[Number(step)] : undefined;
}

/** Follows a JSON Pointer, and names the value that it finds by its nearest key. */
function follow(root: DocumentNode, pointer: string): { node: DocumentNode; name: string } {
  let node = root;
  let name = 'the file';
  for (const escaped of pointer.split('/').slice(1)) {
    const step = escaped.replaceAll('~1', '/').replaceAll('~0', '~');
    name = node.kind === 'list' ? `an item of ${name}` : quote(step);
    node = childOf(node, step) ?? node;
  }
  return { node, name };
}

function describe(node: DocumentNode): string {
  if (node.isNull) return 'nothing';
  return node.kind === 'scalar' ? quote(node.text) : `a ${node.kind}`;
}

function expectedTypes(types: string[]): string {
  // Where any scalar will do as text, "text" says it best.
  const isText = types.includes('string') && types.includes('number');
  const named = types.filter((type) => !isText || (type !== 'number' && type !== 'boolean'));
  return named.map((type) => TYPE_NAMES[type]).join(' or ');
}

function knownKeys(error: ErrorObject): string[] {
  return Object.keys(error.parentSchema?.properties ?? {});
}

function reportUnknownKey(error: ErrorObject, node: DocumentNode, problems: Problems): void {
  const name: string = error.params.additionalProperty;
  const entry = node.content.kind === 'map' ? node.content.entries.get(name) : undefined;
  problems.add((entry?.key ?? node).location, `unknown key ${quote(name)}`, suggest(name, knownKeys(error)));
  if (entry) node.hasUnknownKey = true;
}

function report(error: ErrorObject, root: DocumentNode, problems: Problems): void {
  const { node, name } = follow(root, error.instancePath);
  if (error.keyword === 'additionalProperties') {
    reportUnknownKey(error, node, problems);
  } else if (error.keyword === 'required') {
    const missing: string = error.params.missingProperty;
    const isMisspelt = node.entries().some(({ key }) => didYouMean(key.text, [missing]));
    if (!isMisspelt) problems.add(node.location, `${name} lacks the key "${missing}"`);
  } else if (error.keyword !== 'if' && !node.refused) {
    node.refused = true;
    if (error.keyword === 'enum') {
      const choices = error.params.allowedValues.map(String);
      problems.add(node.location, `${name} cannot be ${describe(node)}`, suggest(node.text, choices));
    } else if (error.keyword === 'type') {
      const expected = expectedTypes([error.params.type].flat());
      problems.add(node.location, `${name} must be ${expected}, but is ${describe(node)}`);
    } else {
      const complaint = error.keyword === 'minItems' ? 'has too few items' : error.message;
      problems.add(node.location, `${name} ${complaint}`, error.parentSchema?.description);
    }
  }
}

/** Checks a document against one of our JSON Schemas, and marks the values that it refuses. */
export function checkSchema(name: string, root: DocumentNode, problems: Problems): void {
  const validate = validatorFor(name);
  if (validate(root.toJSON())) return;
  for (const error of validate.errors ?? []) report(error, root, problems);
}
