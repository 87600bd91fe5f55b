import type { LocalFile } from '../queue/content.js';
import type { Course } from './course/model.js';
import { type GradingAnswer, type GradingJob, gradeSubmission } from './submission/job.js';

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
