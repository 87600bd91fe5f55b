import { stringify } from 'csv-stringify/sync';
import type { ClassResults, GradedSubmission, Student } from '../../harness/model/class.js';

type Cell = string | number | undefined;

/** Where a spreadsheet may start a cell: at the start, or after a semicolon in the countries that split there. */
const FORMULA = /(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g;
/** Canvas takes a column with these words for a total, and drops it. */
const TOTAL = /(Current|Final|Override) (Score|Points|Grade)/gi;

function asText(cell: Cell): Cell {
  return typeof cell === 'string'
    ? cell.replace(/[\p{Cc}\u2028\u2029]/gu, ' ').replace(FORMULA, "$1'")
    : cell;
}

function table(rows: readonly Cell[][]): string {
  return stringify(
    rows.map((row) => row.map(asText)),
    { quoted_match: ';' },
  );
}

function listed({ students }: GradedSubmission, field: (student: Student) => string | undefined): string {
  return students.flatMap((student) => field(student) ?? []).join(' & ');
}

/** A row for each submission. The score is blank where we failed to grade it. */
export function gradesCsv({ submissions, maxScore }: ClassResults): string {
  const header = [
    'submission',
    'score',
    'max_score',
    'status',
    'reason',
    'student',
    'id',
    'email',
    'late',
    'folder',
  ];
  const rows = submissions.map((each) => [
    each.name,
    each.score,
    maxScore,
    each.status,
    each.reason,
    listed(each, ({ name }) => name),
    listed(each, ({ canvasId, moodleId, sid }) => canvasId ?? moodleId ?? sid),
    listed(each, ({ email }) => email),
    each.isLate ? 'late' : '',
    each.folder,
  ]);
  return table([header, ...rows]);
}

/** A file for Canvas's gradebook, if any student has an id that it knows. A blank would erase a grade, so none is written. */
export function canvasCsv(
  { submissions, maxScore, suite }: ClassResults,
  assignment?: string,
): string | undefined {
  const rows = submissions.flatMap(({ students, score }) =>
    students
      .filter(({ canvasId, sid }) => score !== undefined && (canvasId ?? sid) !== undefined)
      .map(({ name, canvasId, sid }) => [name, canvasId, sid, '', '', score]),
  );
  if (rows.length === 0) return undefined;
  const title = assignment ?? suite.replace(TOTAL, '$1-$2');
  const header = ['Student', 'ID', 'SIS User ID', 'SIS Login ID', 'Section', title];
  return table([header, ['Points Possible', '', '', '', '', maxScore], ...rows]);
}
