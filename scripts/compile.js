import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundleCommand } from './bundle.js';

/** This schema only points editors to the one for each kind of target. */
const FOR_EDITORS = 'target.schema.json';

/** Compiles the source and the schemas into a folder. */
export async function compileInto(folder, compilerFlags = []) {
  const typescript = dirname(createRequire(import.meta.url).resolve('typescript/package.json'));
  const flags = ['-p', 'tsconfig.build.json', '--outDir', folder, ...compilerFlags];
  execFileSync(process.execPath, [join(typescript, 'bin', 'tsc'), ...flags], { stdio: 'inherit' });
  await bundleCommand(folder);
  chmodSync(join(folder, 'harness/cli/main.js'), 0o755);

  const module = pathToFileURL(resolve(folder, 'reference/documents/validators.js'));
  const { builtValidatorFile, validatorSource } = await import(module.href);
  for (const file of readdirSync('specs/schemas').filter((name) => name !== FOR_EDITORS)) {
    const name = file.replace('.schema.json', '');
    mkdirSync(dirname(builtValidatorFile(name)), { recursive: true });
    writeFileSync(builtValidatorFile(name), validatorSource(name));
  }
}
