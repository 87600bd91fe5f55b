import { quote, someOf } from '../../../../reference/text/problems.js';
import type { Findings } from './findings.js';
import { unfoundRegisters } from './write.js';

const MOST_NAMED = 8;

export function topInWords({ design }: Findings): string | undefined {
  const [top] = design?.modules.values() ?? [];
  return top && `the module ${quote(top.name)} in ${quote(top.file)}`;
}

/** What a reader should know about a design that was confirmed. */
export function notesOn(findings: Findings): string[] {
  const { design, data } = findings;
  const unfound = unfoundRegisters(findings);
  const lacking = [
    ...(unfound.length > 0 ? [someOf(unfound, MOST_NAMED)] : []),
    ...(data ? [] : ['the data memory']),
  ];
  return [
    `Discovery ran probe programs on ${topInWords(findings)}, and confirmed its wiring.`,
    ...(design?.choices ?? []),
    ...lacking.map((what) => `No probe showed where to read ${what}, so tests that need that are skipped.`),
  ];
}

/** Why a design was not confirmed, in one line. */
export function obstacleInWords(findings: Findings): string {
  const top = topInWords(findings);
  return `${top ? `for ${top}, ` : ''}${findings.obstacle?.message}`;
}
