import { builtInIsas } from '../../../reference/loading/load.js';
import { refuse } from '../../../reference/text/problems.js';

export interface ReportFlags {
  target: string;
  reveal?: boolean;
  json?: string;
  junit?: string;
  html?: string;
  tap?: string | true;
  gradescope?: string;
  prairielearn?: string;
  classroom50?: string;
  autolab?: boolean;
  github?: boolean;
}

const FILE_FORMATS = ['gradescope', 'prairielearn', 'classroom50', 'json', 'junit', 'tap', 'html'] as const;
export type FileFormat = (typeof FILE_FORMATS)[number];

export interface Destination {
  format: FileFormat;
  /** `-` is standard output. */
  file: string;
}

export function destinationsOf(flags: ReportFlags): Destination[] {
  return FILE_FORMATS.flatMap((format) => {
    const file = flags[format];
    return file ? [{ format, file: file === true ? '-' : file }] : [];
  });
}

/** In `assay run --tap lab.yaml` the suite is taken for the report's file, and would be written over. */
function checkTap({ tap }: ReportFlags): void {
  if (typeof tap === 'string' && (/\.ya?ml$/i.test(tap) || builtInIsas().includes(tap))) {
    refuse(
      undefined,
      `--tap would write to ${tap}, which looks like a suite`,
      'Name the suites before --tap.',
    );
  }
}

/** A report that takes standard output must have it to itself. */
export function checkDestinations(flags: ReportFlags): void {
  checkTap(flags);
  const takers = destinationsOf(flags).filter(({ file }) => file === '-');
  const sharers = (['autolab', 'github'] as const).filter((flag) => flags[flag]);
  const [first, second] = [...takers.map(({ format }) => format), ...sharers];
  if (takers.length > 0 && second !== undefined) {
    refuse(
      undefined,
      `--${first} and --${second} cannot both use standard output`,
      `Give --${first} a file.`,
    );
  }
}

/** On these platforms a student reads all that assay prints, on either stream. */
export function hasPublicLog({ autolab, github, classroom50, reveal }: ReportFlags): boolean {
  return !reveal && Boolean(autolab || github || classroom50);
}
