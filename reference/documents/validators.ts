import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { Ajv, ValidateFunction } from 'ajv';
import { getOrAdd } from '../text/memoize.js';
import { packagePath } from '../text/paths.js';

const require = createRequire(import.meta.url);
const validators = new Map<string, ValidateFunction>();

/** Where the build puts a schema's validator, so that no run has to load Ajv and compile it. */
export function builtValidatorFile(name: string): string {
  return fileURLToPath(new URL(`validators/${name}.cjs`, import.meta.url));
}

function compile(name: string): { ajv: Ajv; validate: ValidateFunction } {
  const library: typeof import('ajv') = require('ajv');
  const schema = JSON.parse(readFileSync(packagePath('specs', 'schemas', `${name}.schema.json`), 'utf8'));
  const options = { allErrors: true, verbose: true, strict: false, validateSchema: false, meta: false };
  const ajv = new library.Ajv({ ...options, inlineRefs: false, code: { source: true } });
  return { ajv, validate: ajv.compile(schema) };
}

/** The text of the module that `builtValidatorFile` names. */
export function validatorSource(name: string): string {
  const { ajv, validate } = compile(name);
  return require('ajv/dist/standalone').default(ajv, validate);
}

/** `name` is that of a file in specs/schemas, without its ending. */
export function validatorFor(name: string): ValidateFunction {
  const built = builtValidatorFile(name);
  return getOrAdd(validators, name, () => (existsSync(built) ? require(built) : compile(name).validate));
}
