import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { quote } from '../../../reference/text/problems.js';
import { bubblewrapArguments } from './bubblewrap.js';
import { findProgram, interpreterWords, isProgram, searchFolders } from './find-program.js';
import type { ProcessLimits, ProcessRequest } from './request.js';

/** The shell's name for itself, with which it begins its complaint if it cannot start the program. */
export const LAUNCHER_NAME = 'assay-launcher';

/** These say where tools are, and hold no secrets. */
const INHERITED = [
  'JAVA_HOME',
  'VERILATOR_ROOT',
  'PYENV_VERSION',
  'LD_LIBRARY_PATH',
  'DEVELOPER_DIR',
  'SDKROOT',
];

const ON_MAC = process.platform === 'darwin';
/** The unit of `ulimit -f` in /bin/sh. */
const FILE_BLOCK_BYTES = ON_MAC ? 1024 : 512;
/** The kernel's CPU limit is for when we are too busy to look, or dead. */
const CPU_BACKSTOP_SECONDS = 2;

export interface Launch {
  /** Arguments for /bin/sh, which sets the kernel's limits and then becomes the program. */
  shellArguments: string[];
  env: Record<string, string>;
  cwd: string;
  sandboxed: boolean;
}

/** One block more than is allowed, so that a file over the limit can be told from one that just fits. */
function fileBlocks(fileBytes: number): number {
  return Math.floor(fileBytes / FILE_BLOCK_BYTES) + 1;
}

function limitScript({ cpuSeconds = Infinity, fileBytes = Infinity }: ProcessLimits): string {
  const steps = ['ulimit -c 0'];
  if (Number.isFinite(cpuSeconds)) {
    const soft = Math.ceil(cpuSeconds) + CPU_BACKSTOP_SECONDS;
    steps.push(`ulimit -S -t ${soft}`, `ulimit -H -t ${soft + CPU_BACKSTOP_SECONDS}`);
  }
  if (Number.isFinite(fileBytes)) steps.push(`ulimit -f ${fileBlocks(fileBytes)}`);
  // Should the machine run out of memory between two samples, the kernel takes the child and spares us.
  if (process.platform === 'linux') steps.push('echo 1000 >/proc/self/oom_score_adj');
  // A step fails only where the machine is already stricter.
  return `{ ${steps.join('; ')}; } 2>/dev/null; exec "$@"`;
}

function cleanEnvironment(privateFolder: string): Record<string, string> {
  const env: Record<string, string> = {
    PATH: searchFolders().join(delimiter),
    HOME: privateFolder,
    TMPDIR: privateFolder,
    LANG: ON_MAC ? 'en_US.UTF-8' : 'C.UTF-8',
    TZ: 'UTC',
  };
  for (const name of INHERITED) {
    const value = process.env[name];
    if (value !== undefined) env[name] = value;
  }
  return env;
}

function whyNotFound(name: string, cwd: string): string {
  if (!name.includes('/')) return `${quote(name)} was not found on PATH`;
  return existsSync(resolve(cwd, name)) ? `${name} is not an executable file` : `${name} does not exist`;
}

/** How to start the request, or the reason that it cannot be started. */
export function planLaunch(request: ProcessRequest): Launch | string {
  const cwd = resolve(request.cwd);
  const [name, ...rest] = request.command;
  if (!name) return 'the command is empty';
  if (!existsSync(cwd)) return `the folder ${cwd} does not exist`;

  const access = request.sandbox?.box.active ? request.sandbox : undefined;
  const env = { ...cleanEnvironment(access ? '/tmp' : cwd), ...request.env };
  const program = findProgram(name, cwd, env.PATH);
  if (program === undefined) return whyNotFound(name, cwd);
  const [interpreter] = interpreterWords(program);
  if (interpreter !== undefined && !isProgram(resolve(cwd, interpreter))) {
    return `${name} asks for the interpreter ${JSON.stringify(interpreter)}, which does not exist`;
  }

  const wrapper: string[] = [];
  if (access) {
    const bwrap = findProgram('bwrap', cwd);
    if (bwrap === undefined) return whyNotFound('bwrap', cwd);
    wrapper.push(
      bwrap,
      '--json-status-fd',
      '3',
      ...bubblewrapArguments(program, cwd, access, env.PATH),
      '--',
    );
  }
  const shellArguments = ['-c', limitScript(request.limits), LAUNCHER_NAME, ...wrapper, program, ...rest];
  return { shellArguments, env, cwd, sandboxed: access !== undefined };
}
