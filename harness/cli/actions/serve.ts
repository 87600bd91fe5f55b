import { loadIsa } from '../../../reference/loading/load.js';
import { serveReference } from '../../targets/programs/serve/serve.js';

export async function serve(name: string, { profile }: { profile?: string }): Promise<void> {
  const isa = loadIsa(name, { profile });
  for await (const line of serveReference(isa, profile !== undefined, process.stdin)) {
    const failure = await new Promise((resolve) => process.stdout.write(line, resolve));
    // The reader has left.
    if (failure) return;
  }
}
