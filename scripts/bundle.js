import { readFileSync } from 'node:fs';
import { dirname, join, posix, relative, resolve, sep } from 'node:path';
import { build } from 'esbuild';

/** Modules find data files and workers from their own place, so each must go on seeing that place. */
function keepPlaces(home) {
  const load = ({ path }) => {
    const place = JSON.stringify(relative(home, path).replaceAll(sep, posix.sep));
    const text = readFileSync(path, 'utf8');
    return { contents: text.replaceAll('import.meta.url', `new URL(${place}, import.meta.url).href`) };
  };
  return { name: 'keep-places', setup: (bundler) => bundler.onLoad({ filter: /\.js$/ }, load) };
}

/** Joins our own modules behind the command into a few files. Loading two hundred was most of a short run. */
export async function bundleCommand(folder) {
  const main = resolve(join(folder, 'harness/cli/main.js'));
  await build({
    entryPoints: [main],
    outdir: dirname(main),
    allowOverwrite: true,
    chunkNames: 'part-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    plugins: [keepPlaces(dirname(main))],
  });
}
