import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Isa } from '../../../../reference/model/isa.js';
import { isaName } from '../../../suites/writing.js';
import { writingTo } from '../../../system/folders.js';
import type { FuzzFinding } from './finding.js';
import { suiteText, titleOf } from './suite-file.js';

const LONGEST_NAME = 48;

export interface FindingOrigin {
  isa: Isa;
  target: string;
  against: string;
  seed: number;
}

export interface SavedFinding extends FuzzFinding {
  file: string;
  /** The target on which the file fails. */
  failsOn: string;
}

/** Where findings are written. A file that is there already is never lost. */
export class FindingsFolder {
  /** Suites that were there before this campaign. */
  readonly earlier: readonly string[];
  #count = 0;

  constructor(
    private readonly path: string,
    private readonly origin: FindingOrigin,
  ) {
    this.earlier = writingTo(`to ${path}`, () => {
      mkdirSync(path, { recursive: true });
      return readdirSync(path).filter((name) => name.endsWith('.yaml'));
    });
  }

  save(finding: FuzzFinding): SavedFinding {
    const { isa, target, against, seed } = this.origin;
    const [failsOn, other] = finding.side === 'target' ? [target, against] : [against, target];
    const remarks = [
      `Found on ${failsOn}, against ${other}, by assay fuzz with seed ${seed}.`,
      ...(finding.isConfirmed
        ? []
        : ['It did not fail when it was run again, so the target may not be repeatable.']),
    ];
    const words = titleOf(finding)
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, '-')
      .slice(0, LONGEST_NAME);
    const stem = `${String(++this.#count).padStart(2, '0')}-${words}`;
    let file = join(this.path, `${stem}.yaml`);
    const text = suiteText(finding, { isa: isaName(file, isa), profile: isa.profile, remarks });
    return writingTo(`to ${this.path}`, () => {
      for (let copy = 2; existsSync(file) && readFileSync(file, 'utf8') !== text; copy++) {
        file = join(this.path, `${stem}-${copy}.yaml`);
      }
      writeFileSync(file, text);
      return { ...finding, file, failsOn };
    });
  }
}
