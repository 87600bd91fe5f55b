import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { assay } from '../harness/testing/command.js';
import { packagePath } from '../reference/text/paths.js';

const read = (file) => readFileSync(packagePath(file), 'utf8');

it("shows the README's suite whole, with its real output", async () => {
  const { stdout } = await assay(['run', 'examples/double.yaml']);
  expect(read('README.md')).toContain(`\`\`\`yaml\n${read('examples/double.yaml')}\`\`\``);
  expect(read('README.md')).toContain(`$ assay run examples/double.yaml\n${stdout}\`\`\``);
});
