import type { CourseSpec } from '../../course/model.js';
import type { TestWorth } from '../../course/rubric.js';

export const SETTINGS_FILE = 'autograder.json';
export const PACKAGE_FOLDER = 'assay';
export const COURSE_FOLDER = 'course';

/** What an exported autograder is to do. */
export interface AutograderSettings {
  /** Seconds for one submission. */
  deadline: number;
  course: CourseSpec;
  /** The files within the course's folder that a submission must not read. */
  secrets: string[];
  worths: TestWorth[];
}
