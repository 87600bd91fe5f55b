import { availableParallelism } from 'node:os';
import { withProfile } from '../../../reference/loading/load.js';
import type { Isa } from '../../../reference/model/isa.js';
import { refuse } from '../../../reference/text/problems.js';
import type { TestResult } from '../../model/results.js';
import { BuildFailure, type Target } from '../../model/target.js';
import type { SandboxMode } from '../../system/processes/sandbox.js';
import { type Campaign, type CampaignOptions, runCampaign } from './campaign.js';
import { blindSpots } from './comparing/capabilities.js';
import { openPair } from './comparing/pair.js';
import type { FuzzFinding } from './findings/finding.js';
import { FindingsFolder } from './findings/folder.js';
import { buildFailureResults, campaignResults, type FuzzResults, findingResult } from './findings/results.js';
import { chooseInstructions } from './instructions.js';
import { BatchThreads } from './threads/threads.js';

export interface FuzzRunOptions extends Omit<CampaignOptions, 'onFinding' | 'threads'> {
  target: Target;
  against: Target;
  /** The folder for findings. */
  out: string;
  /** It overrides the targets' own. */
  profile?: string | undefined;
  only?: readonly string[] | undefined;
  exclude?: readonly string[] | undefined;
  jobs?: number | undefined;
  sandbox?: SandboxMode | undefined;
  /** The ISA's name, if both targets run in this process and a thread can load them by their names too. */
  nameForThreads?: string | undefined;
  /** Called once a finding's file is written. */
  onFinding?(result: TestResult): void;
}

/** Both targets are given the same machine code, so they need one profile. */
function isaFor(isa: Isa, { target, against, profile }: FuzzRunOptions): Isa {
  if (profile !== undefined) return withProfile(isa, profile);
  const [ours, theirs] = [target.profile, against.profile];
  if (ours && theirs && ours.name !== theirs.name) {
    refuse(
      theirs.location,
      `the targets have different profiles, ${ours.name} and ${theirs.name}`,
      'Choose one with --profile.',
    );
  }
  const chosen = ours ?? theirs;
  return chosen && chosen.name !== isa.profile ? withProfile(isa, chosen.name, chosen.location) : isa;
}

function closingNotes({ refused, refusal, ending, programs }: Campaign): string[] {
  return [
    ...(refused > 0 ? [`A target would not run ${refused} of the programs: ${refusal}`] : []),
    ...(ending === 'exhausted' && programs > 0
      ? ['The campaign ended early: no program can avoid what has been found.']
      : []),
  ];
}

/** What a campaign is given, whether it runs here or on workers. */
export interface CampaignContext {
  isa: Isa;
  instructions: string[] | undefined;
  note(text: string): void;
  onFinding(finding: FuzzFinding): void;
}

/** Has `run` run a campaign, writes each finding as soon as it is shrunk, and gives the results. */
export async function recordCampaign(
  given: Isa,
  options: FuzzRunOptions,
  run: (context: CampaignContext) => Promise<Campaign>,
): Promise<FuzzResults> {
  const { target, against, out, seed } = options;
  const isa = isaFor(given, options);
  const instructions = chooseInstructions(isa, options.only, options.exclude);
  const origin = { isa, target: target.name, against: against.name, seed };
  const folder = new FindingsFolder(out, origin);
  const notes = new Set<string>();
  if (folder.earlier.length > 0) notes.add(`${out} already held suites, which are kept.`);
  const start = performance.now();
  const found: TestResult[] = [];
  const onFinding = (finding: FuzzFinding): void => {
    const result = findingResult(origin, folder.save(finding), (performance.now() - start) / 1000);
    found.push(result);
    options.onFinding?.(result);
  };
  try {
    const campaign = await run({ isa, instructions, note: (text) => notes.add(text), onFinding });
    return campaignResults(origin, campaign, found, [...notes, ...closingNotes(campaign)]);
  } catch (error) {
    if (!(error instanceof BuildFailure)) throw error;
    return buildFailureResults(origin, error, [...notes]);
  }
}

/** Runs a campaign on this machine. */
export function fuzz(given: Isa, options: FuzzRunOptions): Promise<FuzzResults> {
  const { target, against, nameForThreads: name, jobs = availableParallelism(), sandbox = 'auto' } = options;
  return recordCampaign(given, options, async ({ isa, instructions, note, onFinding }) => {
    const start = performance.now();
    const pair = await openPair(isa, target, against, { instructions, jobs, sandbox, note });
    const { repertoire, capabilities } = pair;
    const names = { profile: isa.profile, target: target.name, against: against.name, instructions };
    const threads =
      name !== undefined && jobs > 1
        ? new BatchThreads({ ...names, isa: name, capabilities }, jobs)
        : undefined;
    const seconds =
      options.seconds === undefined ? undefined : options.seconds - (performance.now() - start) / 1000;
    const running = runCampaign(pair, { ...options, threads, seconds, onFinding });
    const campaign = await running.finally(() => Promise.all([pair.close(), threads?.close()]));
    for (const spot of blindSpots(repertoire, capabilities)) note(spot);
    return campaign;
  });
}
