import { setImmediate } from 'node:timers/promises';
import {
  type BatchControl,
  type BatchRequest,
  type BatchResult,
  type BatchSettings,
  DEFAULT_SETTINGS,
  runBatch,
} from './batch.js';
import type { TargetPair } from './comparing/pair.js';
import type { FuzzFinding } from './findings/finding.js';
import { ANY_PROGRAM } from './findings/shape.js';
import type { BatchThreads } from './threads/threads.js';

/** How long a shrink may outlast the campaign, less the time for a last run to end. */
export const GRACE_MILLISECONDS = 50_000;
const FIRST_LENGTH = 30;
/** So many batches in a row with nothing to run show that nothing is left. */
export const MOST_EMPTY_BATCHES = 8;

export interface CampaignOptions {
  seed: number;
  /** The campaign ends at the first of these that is reached. */
  runs?: number | undefined;
  seconds?: number | undefined;
  signal?: AbortSignal | undefined;
  threads?: BatchThreads | undefined;
  onProgress?(soFar: Campaign): void;
  onFinding?(finding: FuzzFinding): void;
}

/** The sum of its batches. */
export interface Campaign extends BatchResult {
  /** `exhausted` is a campaign with no program left to try. */
  ending: 'runs' | 'time' | 'interrupted' | 'exhausted';
}

/** The first batches have short programs, which show the commonest bugs and are quicker to run and to shrink. */
export function settingsFor(batch: number, runs: number): BatchSettings {
  const { programs, length } = DEFAULT_SETTINGS;
  return {
    ...DEFAULT_SETTINGS,
    programs: Math.min(programs, runs - batch * programs),
    length: Math.min(length, FIRST_LENGTH * (batch + 1)),
  };
}

export function newCampaign(): Campaign {
  const known = { shapes: [], patterns: [] };
  return { programs: 0, instructions: 0, findings: [], ending: 'runs', refused: 0, known };
}

/** Runs batches one after another, each steered by what those before it found. */
export async function runCampaign(pair: TargetPair, options: CampaignOptions): Promise<Campaign> {
  const { seed, runs = Number.POSITIVE_INFINITY, seconds = Number.POSITIVE_INFINITY, signal } = options;
  const end = performance.now() + Math.max(seconds, 0) * 1000;
  const campaign = newCampaign();
  const control: BatchControl = {
    // However short the time, one program runs: a campaign of none would pass.
    isClosing: () => signal?.aborted || (campaign.programs > 0 && performance.now() > end),
    isOver: () => signal?.aborted || performance.now() > end + GRACE_MILLISECONDS,
    onProgram: (instructions) => {
      campaign.programs++;
      campaign.instructions += instructions;
      options.onProgress?.(campaign);
    },
    onFinding: (finding) => {
      campaign.findings.push(finding);
      options.onFinding?.(finding);
    },
  };

  const requestFor = (batch: number): BatchRequest | undefined => {
    const settings = settingsFor(batch, runs);
    return settings.programs > 0 ? { seed, batch, settings, known: campaign.known } : undefined;
  };
  const resultOf = async (request: BatchRequest): Promise<BatchResult> => {
    const result = await options.threads?.resultOf(request, requestFor);
    if (!result) return runBatch(pair, request, control);
    campaign.programs += result.programs;
    campaign.instructions += result.instructions;
    options.onProgress?.(campaign);
    for (const finding of result.findings) control.onFinding?.(finding);
    return result;
  };

  let emptyBatches = 0;
  for (let request = requestFor(0); request; request = requestFor(request.batch + 1)) {
    const result = await resultOf(request);
    campaign.known = result.known;
    campaign.refused += result.refused;
    campaign.refusal ??= result.refusal;
    emptyBatches = result.programs === 0 ? emptyBatches + 1 : 0;
    // Targets that run in this process never wait, and a signal is heard only when the event loop turns.
    await setImmediate();
    if (control.isClosing?.()) return { ...campaign, ending: signal?.aborted ? 'interrupted' : 'time' };
    if (emptyBatches >= MOST_EMPTY_BATCHES || result.known.shapes.includes(ANY_PROGRAM)) {
      return { ...campaign, ending: 'exhausted' };
    }
  }
  return campaign;
}
