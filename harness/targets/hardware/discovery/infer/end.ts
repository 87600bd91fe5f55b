import { fetchedWords } from '../../planning/trace.js';
import type { ProbeSet } from '../probes/load.js';
import type { DiscoveryProbe } from '../probes/probe.js';
import { PC_WORDS } from '../survey/candidates.js';
import type { Guess } from '../survey/guesses.js';
import type { Observation, SignalSurvey } from '../survey/survey.js';
import { matchesOf, withoutRepeats } from './match.js';
import { bestPaths } from './naming.js';

const MOST_OF_A_KIND = 2;
const SCALES = [1n, 4n, 2n];
const INSTRUCTION_WORDS = /(^|[._])ir([._]|$)|instr/i;
const PC_NAME = /(^|[._])pc|program_?counter/i;

export type EndGuess = { kind: 'instruction'; path: string } | { kind: 'pc'; path: string; scale: bigint };

function instructionRegisters(observation: Observation, { trace }: DiscoveryProbe): string[] {
  return bestPaths(matchesOf(observation, withoutRepeats(fetchedWords(trace))), INSTRUCTION_WORDS, 'named');
}

function programCounters(observation: Observation, { trace }: DiscoveryProbe): EndGuess[] {
  return SCALES.flatMap((scale) => {
    const addresses = withoutRepeats(trace.addresses).map((address) => address * scale);
    const paths = bestPaths(matchesOf(observation, addresses), PC_NAME, 'named');
    // A counter of cycles takes the same values in a design with one cycle to an instruction.
    return paths.filter((path) => PC_WORDS.test(path)).map((path): EndGuess => ({ kind: 'pc', path, scale }));
  });
}

/** The signals that might show the end of a program, the likeliest first. */
export async function endGuesses(
  survey: SignalSurvey,
  guess: Guess,
  { registers, memory }: ProbeSet,
): Promise<EndGuess[]> {
  const straight = await survey.observe(guess, registers);
  const holders = instructionRegisters(straight, registers);
  // The register that words from memory pass through holds instructions too, but data between them.
  const despiteData = memory ? instructionRegisters(await survey.observe(guess, memory), memory) : [];
  const paths = [...new Set([...despiteData.filter((path) => holders.includes(path)), ...holders])];
  const byWord = paths.slice(0, MOST_OF_A_KIND).map((path): EndGuess => ({ kind: 'instruction', path }));
  const byAddress = programCounters(straight, registers).slice(0, MOST_OF_A_KIND);
  return registers.trace.run.ending === 'jump-to-self'
    ? [...byAddress, ...byWord]
    : [...byWord, ...byAddress];
}
