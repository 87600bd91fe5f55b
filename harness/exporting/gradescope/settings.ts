export const SETTINGS_FILE = 'autograder.json';
export const PACKAGE_FOLDER = 'assay';
export const SUITE_FOLDER = 'suite';
export const TARGET_FOLDER = 'target';

/** What an exported autograder is to do. */
export interface AutograderSettings {
  /** ISA ids, or files within the suite folder. */
  suites: string[];
  /** The files within the suite folder that a submission must not read. */
  secrets: string[];
  /** A file within the target folder. */
  target?: string | undefined;
  profile?: string | undefined;
  /** Seconds for the whole run. */
  deadline: number;
}
