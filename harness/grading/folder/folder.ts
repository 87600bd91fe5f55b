import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { refuse } from '../../../reference/text/problems.js';
import type { ClassResults, GradedSubmission } from '../../model/class.js';
import type { Results, Visibility } from '../../model/results.js';
import type { Writers } from '../../model/writers.js';
import { forStudents } from '../../running/scoring/visibility.js';
import { writingTo } from '../../system/folders.js';
import type { Grade } from '../submission/job.js';

/** Raise it only with code that still reads every earlier format. */
const FORMAT = 1;
const MARKER = 'grading.json';
const STAFF = '_staff';
const RECORD = 'grade.json';
const RESULTS = 'results.json';

export type GradeSummary = Pick<GradedSubmission, 'status' | 'reason' | 'score' | 'outcomes' | 'isSelfWired'>;

/** It is written last, so that a submission which has one has all its files. */
interface GradeRecord {
  /** The hash of all that the grade depends on. */
  key: string;
  revealed: readonly Visibility[];
  mark: GradeSummary;
}

/** After a kill or a power cut, the file is either as it was or whole. */
function writeWhole(file: string, text: string): void {
  mkdirSync(dirname(file), { recursive: true });
  const partial = `${file}.partial`;
  const descriptor = openSync(partial, 'w');
  try {
    writeFileSync(descriptor, text);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
  renameSync(partial, file);
}

function readJson<T>(file: string): Partial<T> | undefined {
  try {
    return JSON.parse(readFileSync(file, 'utf8')) ?? undefined;
  } catch {
    return undefined;
  }
}

function summaryOf({ status, reason, isSelfWired, results }: Grade): GradeSummary {
  const outcomes = results.tests.map(({ status, score, cause, diagnoses = [] }) => {
    const summaries = diagnoses.flatMap(({ summary }) => summary ?? []);
    return { status, score, cause, diagnoses: summaries.length > 0 ? summaries : undefined };
  });
  return { status, reason, isSelfWired, score: results.summary.score, outcomes };
}

/** The folder that `--out` names. A student's folder in it holds only what that student may see. */
export class GradingFolder {
  constructor(
    private readonly path: string,
    private readonly writers: Writers,
    private readonly revealed: readonly Visibility[],
  ) {
    const { format = FORMAT } = readJson<{ format: number }>(join(path, MARKER)) ?? {};
    if (format > FORMAT) {
      refuse(
        undefined,
        `${path} was written by a later release of assay`,
        'Update assay, or give another --out.',
      );
    }
    writingTo(`in ${path}`, () => writeWhole(join(path, MARKER), `${JSON.stringify({ format: FORMAT })}\n`));
  }

  /** What is in it, for a sandbox that cannot hide the whole. */
  contents(folders: readonly string[]): string[] {
    return [STAFF, ...Object.keys(this.writers.class), ...folders].map((name) => join(this.path, name));
  }

  /** The earlier grade, if nothing that it depends on has changed. Its reports are brought up to date. */
  async recall(folder: string, key: string): Promise<GradeSummary | undefined> {
    const record = readJson<GradeRecord>(join(this.path, STAFF, folder, RECORD));
    if (record?.key !== key || !record.mark) return undefined;
    const isCurrent = String(record.revealed) === String(this.revealed);
    if (isCurrent && this.#reportsOf(folder).every(existsSync)) return record.mark;
    const results = readJson<Results>(join(this.path, STAFF, folder, RESULTS));
    if (!results?.tests) return undefined;
    await this.#write(folder, results as Results, { key, revealed: this.revealed, mark: record.mark });
    return record.mark;
  }

  async keep(folder: string, key: string, grade: Grade): Promise<GradeSummary> {
    const summary = summaryOf(grade);
    await this.#write(folder, grade.results, { key, revealed: this.revealed, mark: summary });
    return summary;
  }

  /** Removes a grade that is out of date, and the class's files with it, which would pass for final. */
  forget(folder: string): void {
    const ofClass = Object.keys(this.writers.class).map((name) => join(this.path, name));
    const record = join(this.path, STAFF, folder, RECORD);
    for (const file of [...ofClass, record, ...this.#reportsOf(folder)]) rmSync(file, { force: true });
  }

  finish(results: ClassResults): void {
    for (const [name, write] of Object.entries(this.writers.class)) {
      const text = write(results);
      if (text === undefined) rmSync(join(this.path, name), { force: true });
      else writeWhole(join(this.path, name), text);
    }
  }

  #reportsOf(folder: string): string[] {
    const staffs = [RESULTS, 'results.html'].map((name) => join(this.path, STAFF, folder, name));
    return [...staffs, ...Object.keys(this.writers.student).map((name) => join(this.path, folder, name))];
  }

  async #write(folder: string, results: Results, record: GradeRecord): Promise<void> {
    const staffs = join(this.path, STAFF, folder);
    // Were it cut short, the old record would vouch for reports that reveal more than it says.
    rmSync(join(staffs, RECORD), { force: true });
    writeWhole(join(staffs, RESULTS), `${JSON.stringify(results, null, 2)}\n`);
    writeWhole(join(staffs, 'results.html'), this.writers.staffPage(results));
    const shown = forStudents(results, this.revealed);
    for (const [name, write] of Object.entries(this.writers.student)) {
      writeWhole(join(this.path, folder, name), await write(shown));
    }
    writeWhole(join(staffs, RECORD), `${JSON.stringify(record)}\n`);
  }
}
