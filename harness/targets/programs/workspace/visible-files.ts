import { existsSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { isInside } from '../../../../reference/text/folders.js';
import { refuse } from '../../../../reference/text/problems.js';
import { pathKind } from '../../../system/folders.js';
import { findProgram } from '../../../system/processes/find-program.js';
import { basesOf, companionsOf, isBroad } from './needs.js';
import { findSecrets } from './secrets.js';
import type { ProgramSettings } from './settings.js';

const PATH_IN_WORD = /^(--?[\w-]+=|-[IL](?=[./]))?(.*)$/s;
const NOT_FILES = ['/dev', '/proc', '/sys'];

/** Node finds a script's modules from its real place, and the sandbox shows a link as a plain file. */
function asNodeSees(path: string): string {
  const real = realpathSync(path);
  return /\.[cm]?js$/.test(real) ? real : path;
}

/** Works out what of the machine's files a target's commands may see, and how they must name them. */
export class VisibleFiles {
  /** Whether the target file's folder is the implementation. If not, only what the file names is taken from it. */
  readonly takesWholeFolder: boolean;
  readonly #shown = new Set<string>();

  constructor(private readonly settings: ProgramSettings) {
    const { folder, submission, readable } = settings;
    this.takesWholeFolder = submission === undefined && !isBroad(folder);
    if (this.takesWholeFolder) this.#shown.add(folder);
    for (const { text, location } of readable) {
      const path = resolve(folder, text);
      if (!existsSync(path)) refuse(location, `there is no file or folder ${path}`);
      this.#shown.add(path);
    }
  }

  /** Notes what a command names, and gives it as it must be said from a private working folder. */
  admit([program = '', ...rest]: readonly string[]): string[] {
    const first = program.includes('/') ? this.#admitWord(program) : this.#admitInstalled(program);
    return [first, ...rest.map((word) => this.#admitWord(word))];
  }

  /** Call it once every command has been admitted. `suites` are the files of this run. */
  settle(suites: readonly string[]): { shown: string[]; hidden: string[] } {
    const { submission } = this.settings;
    const secrets = findSecrets(suites, [...this.#shown]);
    const isSecret = (path: string): boolean =>
      secrets.some((secret) => isInside(secret, realpathSync(path)));
    const shown = [...this.#shown].filter((path) => !isSecret(path));
    const classmates = submission === undefined ? [] : [dirname(submission)];
    return { shown, hidden: [...secrets, ...classmates.filter((folder) => !isBroad(folder))] };
  }

  #admitInstalled(name: string): string {
    const installed = findProgram(name, '/');
    if (installed === undefined) return name;
    this.#offer(companionsOf(installed));
    return asNodeSees(installed) === installed ? name : asNodeSees(installed);
  }

  #admitWord(word: string): string {
    const { folder } = this.settings;
    const [, option = '', written = ''] = PATH_IN_WORD.exec(word) ?? [];
    const path = resolve(folder, written);
    if (written === '' || NOT_FILES.some((place) => isInside(place, path))) return word;
    const kind = pathKind(path);
    if (kind !== undefined) this.#offer(kind === 'file' ? [path, ...companionsOf(path)] : [path]);
    // A description finds its bases from where it really stands.
    const mustStay = !isInside(folder, path) || basesOf(path).length > 0;
    if (mustStay) return kind === undefined ? word : option + asNodeSees(path);
    return isAbsolute(written) && this.takesWholeFolder ? `${option}./${relative(folder, path)}` : word;
  }

  /** A guess never opens up a folder that holds the course or the class. `readable` can. */
  #offer(paths: readonly string[]): void {
    const { folder, submission = folder } = this.settings;
    for (const path of paths) {
      const real = realpathSync(path);
      if (!isBroad(real) && !isInside(real, folder) && !isInside(real, submission)) this.#shown.add(path);
    }
  }
}
