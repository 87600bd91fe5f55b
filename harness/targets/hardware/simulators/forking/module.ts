import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../../../../reference/text/paths.js';
import { runProcess } from '../../../../system/processes/run.js';
import { inScratchFolder } from '../../../../system/processes/scratch.js';
import { findTool } from '../../../../system/processes/tools.js';
import { BuildCache, cacheFolder, cacheKey } from '../cache.js';

const MODULE = 'assay-fork.vpi';
const SOURCE = 'fork-server.c';
const LINKING = process.platform === 'darwin' ? ['-bundle', '-undefined', 'dynamic_lookup'] : ['-shared'];
const FLAGS = ['-fPIC', ...LINKING, '-o', MODULE, SOURCE];

function nativeSource(name: string): string {
  return readFileSync(packagePath('specs', 'native', name), 'utf8');
}

/** The C++ that makes a forking program of a model from Verilator. */
export function verilatorMainSource(): string {
  return ['#define ASSAY_VERILATOR', nativeSource(SOURCE), nativeSource('verilator-main.cpp')].join('\n');
}

async function compile(compiler: string, source: string): Promise<Buffer | undefined> {
  return inScratchFolder('build', async (folder) => {
    const built = join(folder, MODULE);
    const cache = new BuildCache(cacheFolder('vpi'));
    const key = cacheKey([compiler, process.platform, process.arch, FLAGS, source]);
    if (!cache.fetch(key, built)) {
      writeFileSync(join(folder, SOURCE), source);
      const limits = { cpuSeconds: 60, wallSeconds: 600 };
      const { exitCode } = await runProcess({ command: [compiler, ...FLAGS], cwd: folder, limits });
      if (exitCode !== 0) return undefined;
      cache.keep(key, built);
    }
    return readFileSync(built);
  });
}

let compiled: Promise<Buffer | undefined> | undefined;

/** Puts the module that makes Icarus fork in a folder, and gives its path. Nothing where it cannot be built. */
export async function placeForkModule(folder: string): Promise<string | undefined> {
  const compiler = findTool('cc');
  if (compiler === undefined) return undefined;
  compiled ??= compile(compiler, nativeSource(SOURCE));
  const contents = await compiled;
  if (!contents) return undefined;
  writeFileSync(join(folder, MODULE), contents);
  return join(folder, MODULE);
}
