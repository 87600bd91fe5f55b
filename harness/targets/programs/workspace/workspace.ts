import { basename, join } from 'node:path';
import { isInside } from '../../../../reference/text/folders.js';
import { BuildFailure, type OpenOptions } from '../../../model/target.js';
import type { SandboxAccess } from '../../../system/processes/request.js';
import { type ProcessRequest, runProcess } from '../../../system/processes/run.js';
import { openSandbox } from '../../../system/processes/sandbox.js';
import {
  keepScratchFolder,
  makeScratchFolder,
  type ScratchFolder,
} from '../../../system/processes/scratch.js';
import { copyTree, mirror } from './copy.js';
import { describeEnding, logOf, MOST_PRINTED_BYTES, RUN_LIMITS } from './endings.js';
import { fill } from './placeholders.js';
import type { ProgramSettings } from './settings.js';
import { checkNoToolWasMissing, runnable } from './tools.js';
import { VisibleFiles } from './visible-files.js';

const BUILD_LIMITS = {
  wallSeconds: 600,
  cpuSeconds: 300,
  memoryBytes: 4 * 2 ** 30,
  fileBytes: 512 << 20,
  outputBytes: MOST_PRINTED_BYTES,
};

/** A built implementation, from which any number of processes can be started. */
export interface Workspace {
  /** It may still hold the placeholders of a test. */
  command: readonly string[];
  /** A private working folder that looks like the implementation's, without the `fresh` files. */
  newFolder(fresh?: readonly string[]): ScratchFolder;
  request(command: readonly string[], cwd: string): ProcessRequest;
  close(): void;
}

type WorkspaceAccess = SandboxAccess & { readable: string[]; hidden: string[] };

interface WorkspaceFolders {
  /** The target file's folder, or a private copy of it. */
  home: string;
  submission: string;
}

/** Copies what a build may change, and what must be parted from its neighbours. */
function copyForBuild(
  settings: ProgramSettings,
  isWhole: boolean,
  access: WorkspaceAccess,
  scratch: string,
): WorkspaceFolders {
  const { folder, submission, build } = settings;
  if (isWhole && build.length === 0) return { home: folder, submission: folder };
  const home = join(scratch, 'target');
  const isTaken = (path: string): boolean =>
    !access.hidden.includes(path) &&
    access.readable.some((each) => isInside(each, path) || isInside(path, each));
  copyTree(folder, home, (path) => path !== scratch && isTaken(path));
  if (submission === undefined) return { home, submission: home };
  const copy = join(scratch, 'submission');
  copyTree(submission, copy, (path) => basename(path) !== '.git' && !access.hidden.includes(path));
  return { home, submission: copy };
}

async function runBuildStep(request: ProcessRequest, scratch: string): Promise<void> {
  const result = await runProcess(request);
  if (result.stop === 'exited' && result.exitCode === 0) return;
  checkNoToolWasMissing(result.stderr);
  // The name of the copy differs from run to run, and means nothing to the reader.
  const plain = (text: string): string => text.replaceAll(`${scratch}/`, '');
  const message = `the build failed: ${request.command[0]} ${describeEnding(result)}`;
  throw new BuildFailure(plain(message), plain(logOf(result.stdout, result.stderr)));
}

/** Checks the tools, and builds the implementation if it needs it. */
export async function openWorkspace(settings: ProgramSettings, options: OpenOptions): Promise<Workspace> {
  const visible = new VisibleFiles(settings);
  const steps = settings.build.map((step) => visible.admit(runnable(step, settings)));
  const command = visible.admit(runnable(settings.command, settings));
  const box = await openSandbox(options.sandbox);
  if (!box.active && options.sandbox === 'auto') {
    options.note(`There is no sandbox, so the target can read and change your files: ${box.reason}`);
  }
  const { shown, hidden } = visible.settle(options.hidden);
  const access: WorkspaceAccess = { box, readable: shown, hidden };
  return keepScratchFolder('program', async (scratch) => {
    const { home, submission } = copyForBuild(settings, visible.takesWholeFolder, access, scratch.path);
    const filled = (word: string): string => fill(word, { submission });
    const env = Object.fromEntries(Object.entries(settings.env).map(([name, text]) => [name, filled(text)]));
    for (const step of steps) {
      const sandbox = { ...access, writable: [scratch.path] };
      const request = { command: step.map(filled), cwd: home, env, limits: BUILD_LIMITS, sandbox };
      await runBuildStep({ ...request, realPipes: true }, scratch.path);
    }
    const sandbox = { ...access, readable: [...shown, scratch.path] };
    return {
      command: command.map(filled),
      newFolder(fresh = []): ScratchFolder {
        const folder = makeScratchFolder('run');
        const freshPaths = fresh.map((name) => join(home, name));
        mirror(home, folder.path, hidden, freshPaths);
        return folder;
      },
      request: (words, cwd) => ({ command: words, cwd, env, limits: RUN_LIMITS, sandbox, realPipes: true }),
      close: scratch.remove,
    };
  });
}
