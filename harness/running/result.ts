import type { SourceReference, TestResult } from '../model/results.js';
import { scoreOf } from './scoring/score.js';
import type { Selected } from './select.js';
import type { Verdict } from './verdict.js';

const MOST_LINES_KEPT = 400;

function programLines({ case: chosen }: Selected): SourceReference[] | undefined {
  if (!('sources' in chosen) || chosen.sources.length === 0) return undefined;
  const lines = chosen.sources.flatMap((source) =>
    source.text
      .trimEnd()
      .split('\n', MOST_LINES_KEPT)
      .map((text, index) => ({ file: source.file, line: source.locate(index + 1, 1).line, text })),
  );
  return lines.slice(0, MOST_LINES_KEPT);
}

/** `flags` are those that a command needs to reach the same target again. */
export function resultOf(
  selected: Selected,
  verdict: Verdict,
  seconds: number,
  flags: readonly string[],
): TestResult {
  const { suite, test } = selected;
  const { status, cause } = verdict;
  const needsWork = status === 'failed' || status === 'errored';
  return {
    suite: suite.name,
    name: test.name,
    status,
    ...scoreOf(test.points, verdict),
    message: verdict.message,
    cause,
    isa: selected.isa.id,
    file: test.location.file,
    line: test.location.line,
    tags: [...test.tags],
    visibility: test.visibility,
    publicName: test.visibility === 'visible' ? undefined : test.publicName,
    group: test.group,
    seconds: Number(seconds.toFixed(3)),
    differences: verdict.differences ?? [],
    notes: status === 'passed' ? [] : [...(verdict.notes ?? [])],
    program: status === 'failed' || cause === 'crash' ? programLines(selected) : undefined,
    hint: status === 'failed' ? test.hint : undefined,
    steps: verdict.steps,
    cycles: verdict.cycles,
    log: needsWork ? verdict.log || undefined : undefined,
    repeat: needsWork ? ['assay', 'run', suite.argument, ...flags, '--filter', test.name] : undefined,
  };
}
