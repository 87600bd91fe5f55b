import { InputError } from '../../reference/text/problems.js';
import type { LocalFile } from '../queue/content.js';
import { fingerprint, hashFile } from '../queue/content.js';
import { surveyFolder } from '../system/archives/folder.js';
import { SubmissionError } from '../system/archives/submission-error.js';
import { gather } from './classes/gather.js';
import type { HandIn } from './classes/model.js';
import type { OpenedCourse } from './course/load.js';
import type { Course, CourseSpec } from './course/model.js';
import type { TestWorth } from './course/rubric.js';
import type { GradeSummary, GradingFolder } from './folder/folder.js';
import { type GradingAnswer, type GradingJob, gradeSubmission, ungraded } from './submission/job.js';

/** A job, and its submission's files as this machine has them. */
export interface Task {
  job: GradingJob;
  folder: string;
  files: readonly LocalFile[];
}

/** Somewhere to have submissions graded. */
export interface Grader {
  /** Resolves once the task's files are no longer needed, and there is room for another. The answer may come later. */
  start(task: Task): Promise<{ answer: Promise<GradingAnswer> }>;
  close(): Promise<void>;
}

/** `jobs` is the number of tests that each submission may run at once. */
export function localGrader(course: Course, hidden: readonly string[], jobs: number): Grader {
  return {
    async start({ job, folder }): ReturnType<Grader['start']> {
      const answer = gradeSubmission(job, { course, folder, hidden, jobs });
      await answer;
      return { answer };
    },
    close: async () => {},
  };
}

interface Started {
  summary: Promise<GradeSummary> | GradeSummary;
  isRecalled: boolean;
}

type Prepared = Task & { close(): void };

/** Takes one submission from the class to the grading folder, by way of a grader if it has changed. */
export class SubmissionGrader {
  readonly #spec: CourseSpec;
  readonly #courseKey: string;

  constructor(
    { spec, files }: OpenedCourse,
    private readonly worths: readonly TestWorth[],
    private readonly store: GradingFolder,
    private readonly grader: Grader,
  ) {
    this.#spec = spec;
    this.#courseKey = fingerprint([spec, worths], files);
  }

  /** Resolves once there is room to start another. */
  async start(handIn: HandIn, folder: string): Promise<Started> {
    let task: Prepared;
    try {
      task = await this.#prepare(handIn);
    } catch (error) {
      this.store.forget(folder);
      return { summary: await this.#keep(ungraded(error), folder, ''), isRecalled: false };
    }
    try {
      const { name, holdsUploads, fault } = task.job;
      const key = fingerprint([this.#courseKey, name, holdsUploads, fault], task.files);
      const earlier = await this.store.recall(folder, key);
      if (earlier) return { summary: earlier, isRecalled: true };
      this.store.forget(folder);
      const { answer } = await this.grader.start(task);
      const summary = answer.then((given) => this.#keep(given, folder, key));
      // It is awaited only once this turn has ended.
      summary.catch(() => {});
      return { summary, isRecalled: false };
    } finally {
      task.close();
    }
  }

  async #prepare(handIn: HandIn): Promise<Prepared> {
    const { name, holdsUploads } = handIn;
    const job: GradingJob = { course: this.#spec, worths: this.worths, name, holdsUploads };
    let close = (): void => {};
    try {
      const gathered = await gather(handIn);
      close = gathered.close;
      const files = surveyFolder(gathered.folder).files.map(({ path, source }) => hashFile(path, source));
      return { job, folder: gathered.folder, files, close };
    } catch (error) {
      close();
      if (!(error instanceof SubmissionError)) throw error;
      return { job: { ...job, fault: error.message }, folder: '', files: [], close };
    }
  }

  async #keep(answer: GradingAnswer, folder: string, key: string): Promise<GradeSummary> {
    if (answer.status === 'refused') throw new InputError(answer.problems);
    if (answer.status === 'ungraded') return { ...answer, outcomes: [] };
    return this.store.keep(folder, key, answer);
  }
}
