import type { DocumentNode } from '../../../reference/documents/node.js';
import type { Suite } from '../../suites/model.js';
import type { SandboxMode } from '../../system/processes/sandbox.js';

/** What staff decide for the whole class. A change in any of it means grading again. */
export interface Rules {
  profile?: string | undefined;
  sandbox: SandboxMode;
  diagnosis: boolean;
  /** What a submission's own target file may decide. */
  ownTarget: 'wiring' | 'profile' | 'ignore';
  /** Whether process targets are held to the tests that check only an assembler. */
  assembles: boolean;
}

/** A course as plain data. Its paths are relative to a folder that holds all its files. */
export interface CourseSpec {
  /** A path, or the id of a built-in ISA. */
  suite: string;
  isBuiltIn: boolean;
  target?: string | undefined;
  rules: Rules;
}

export interface Course extends CourseSpec {
  /** Absolute. */
  root: string;
  suites: readonly Suite[];
  /** Staff's target file. */
  targetFile: DocumentNode | undefined;
}
