import type { VerilogContext } from '../../context.js';
import { fetchedWords } from '../../planning/trace.js';
import { confirmEnd } from '../confirm.js';
import { type Findings, stopped } from '../findings.js';
import type { EndGuess } from '../infer/end.js';
import { matchOf, withoutRepeats } from '../infer/match.js';
import { historyAt } from '../infer/state.js';
import type { ProbeSet } from '../probes/load.js';
import type { DiscoveryProbe } from '../probes/probe.js';
import type { Observation, SignalSurvey } from '../survey/survey.js';
import { arrayIn, guessesForKit, type Kit } from './kit.js';
import { whyStalled } from './stalls.js';

/** Some designs lose the first word. */
function fetches(run: Observation, { fetchedWord }: Kit, { trace }: DiscoveryProbe): boolean {
  const history = historyAt(run, fetchedWord);
  return (
    history !== undefined && matchOf(history, withoutRepeats(fetchedWords(trace).slice(1))) !== undefined
  );
}

/**
 * Fills in from the course's own interface what the probes did not find in a kit. A kit that fetches a probe is
 * wired rightly, so it is tested even if it computes wrongly, as a design on the standard bench would be.
 */
export async function completeKit(
  kit: Kit,
  found: Findings,
  survey: SignalSurvey,
  probes: ProbeSet,
  context: VerilogContext,
): Promise<Findings> {
  const { layout } = survey;
  const data = found.data ?? arrayIn(kit.memories.data, layout.dataArrays);
  const known = { ...found, data, readPort: kit.readPort };
  if (found.end) return known;

  const ends: EndGuess[] = [
    { kind: 'pc', path: kit.fetchAddress, scale: 1n },
    { kind: 'instruction', path: kit.fetchedWord },
  ];
  const runs: Observation[] = [];
  for (const guess of found.guess ? [found.guess] : guessesForKit(kit, layout)) {
    if (survey.isExhausted) break;
    const run = await survey.observe(guess, probes.start);
    runs.push(run);
    if (!fetches(run, kit, probes.start)) continue;
    const general = { paths: new Map(), template: undefined };
    const findings = { ...known, guess, general, obstacle: undefined };
    const end = await confirmEnd(findings, ends, probes, context);
    if (end) return { ...findings, end };
  }
  if (found.guess || survey.failures.length > 0) return found;
  const why = whyStalled(kit, runs, arrayIn(kit.memories.code, layout.codeArrays) !== undefined);
  return why === undefined ? found : stopped(found, 'stalled', why);
}
