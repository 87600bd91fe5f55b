import { InputError } from '../../reference/text/problems.js';
import { QueueClient, type QueueOptions } from '../queue/client.js';
import type { JobKind } from '../queue/model.js';
import { stricter } from '../queue/model.js';
import { MachineError } from '../system/processes/machine-error.js';
import { testFilesOf } from './course/files.js';
import { loadCourse, type OpenedCourse } from './course/load.js';
import type { Course } from './course/model.js';
import { type GradingAnswer, type GradingJob, gradeSubmission } from './submission/job.js';
import type { Grader } from './submission-grader.js';

let kept: { key: string; course: Course } | undefined;

function loadOnWorker({ course }: GradingJob, root: string): Course {
  const key = JSON.stringify([course, root]);
  try {
    if (kept?.key !== key) kept = { key, course: loadCourse(course, root) };
    return kept.course;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const advice = 'Name its files by relative paths, so that they travel with it.';
    throw new MachineError(`a worker cannot load the course: ${error.problems[0]?.message}. ${advice}`);
  }
}

export const gradingKind: JobKind<GradingJob, GradingAnswer> = {
  async run(job, folders, { sandbox, jobs }) {
    const { course: root = '', submission: folder = '' } = folders;
    const loaded = loadOnWorker(job, root);
    const course = {
      ...loaded,
      rules: { ...loaded.rules, sandbox: stricter(sandbox, loaded.rules.sandbox) },
    };
    return gradeSubmission(job, { course, folder, hidden: testFilesOf(course.suites), jobs });
  },
  async release() {
    kept = undefined;
  },
};

export async function queueGrader({ files: course }: OpenedCourse, options: QueueOptions): Promise<Grader> {
  const client = await QueueClient.open(options);
  return {
    async start({ job, files }): ReturnType<Grader['start']> {
      const { reply } = await client.send<GradingAnswer>('grade', job, { course, submission: files });
      const answer = reply.then(
        (given): GradingAnswer =>
          'output' in given ? given.output : { status: 'ungraded', reason: given.failure },
      );
      return { answer };
    },
    close: () => client.close(),
  };
}
