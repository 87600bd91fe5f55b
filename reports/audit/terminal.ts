import type {
  Audit,
  CoverageMeasure,
  IsaAudit,
  MutantReport,
  MutationSummary,
} from '../../harness/model/audit.js';
import { alignColumns } from '../text/table.js';
import { counted, visibleLine } from '../text/visible.js';

const MOST_MISSING_NAMED = 6;

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function heading({ isa, profile, tests }: IsaAudit): string {
  const leftOut =
    tests.leftOut > 0 ? `, and ${tests.leftOut} more that an outside target is not held to` : '';
  return `${isa}${profile ? ` (${profile})` : ''}: ${counted(tests.counted, 'test')}${leftOut}`;
}

function coverageRow({ name, covered, total, missing }: CoverageMeasure): string[] {
  const more = missing.length - MOST_MISSING_NAMED;
  const named = missing.slice(0, MOST_MISSING_NAMED).join('; ') + (more > 0 ? `; and ${more} more` : '');
  return [name, `${covered}/${total}`, missing.length > 0 ? `missing: ${named}` : ''];
}

function mutantLine({ id, sentence, unnoticedBy }: MutantReport): string {
  return `${sentence}  [${id}]${unnoticedBy ? `  (unnoticed by "${unnoticedBy}")` : ''}`;
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? ['', title, ...indented(lines)] : [];
}

function scoreLine({ score, killed, survivors, probablyEquivalent, isFuzzed }: MutationSummary): string {
  const apart = isFuzzed ? `${probablyEquivalent.length} more probably equivalent` : 'equivalence not tried';
  return `Mutation score ${score}%: ${killed} of ${killed + survivors.length} mutants killed (${apart})`;
}

function isaLines(audit: IsaAudit): string[] {
  const { tests, coverage, mutation } = audit;
  const body = [
    ...alignColumns(coverage.map(coverageRow)),
    ...section('The reference fails these tests, so they count for nothing:', tests.failing),
    ...section(
      'Probably equivalent: no program tried tells apart a processor whose',
      mutation.probablyEquivalent.map(mutantLine),
    ),
    ...section('Survivors: every test passes on a processor whose', mutation.survivors.map(mutantLine)),
    '',
    scoreLine(mutation),
  ];
  return [heading(audit), ...indented(body)];
}

function summaryLines({ isas }: Audit): string[] {
  const rows = isas.map(({ isa, profile, mutation }) => [
    profile ? `${isa} (${profile})` : isa,
    ...[mutation.mutants, mutation.killed, mutation.survivors.length, mutation.probablyEquivalent.length].map(
      String,
    ),
    `${mutation.score}%`,
  ]);
  return alignColumns([['ISA', 'Mutants', 'Killed', 'Survivors', 'Equivalent', 'Score'], ...rows]);
}

export function auditReport(audit: Audit): string {
  const parts = [...audit.isas.map(isaLines), ...(audit.isas.length > 1 ? [summaryLines(audit)] : [])];
  return parts.map((lines) => lines.map((line) => `${visibleLine(line).trimEnd()}\n`).join('')).join('\n');
}
