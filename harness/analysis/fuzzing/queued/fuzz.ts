import type { Isa } from '../../../../reference/model/isa.js';
import type { TestResult } from '../../../model/results.js';
import { BuildFailure } from '../../../model/target.js';
import { QueueClient, type QueueOptions } from '../../../queue/client.js';
import type { FuzzFinding } from '../findings/finding.js';
import { FindingsFolder } from '../findings/folder.js';
import {
  buildFailureResults,
  campaignResults,
  type FuzzResults,
  findingResult,
} from '../findings/results.js';
import { closingNotes, type FuzzRunOptions, isaFor } from '../fuzz.js';
import { chooseInstructions } from '../instructions.js';
import { QueuedCampaign } from './campaign.js';
import { bundle } from './files.js';

/** As `fuzz`, but only workers build and run the targets. */
export async function fuzzOnWorkers(
  given: Isa,
  options: FuzzRunOptions,
  queue: QueueOptions,
): Promise<FuzzResults> {
  const { target, against, out, seed, sandbox = 'auto' } = options;
  const isa = isaFor(given, options);
  const instructions = chooseInstructions(isa, options.only, options.exclude);
  const origin = { isa, target: target.name, against: against.name, seed };
  const folder = new FindingsFolder(out, origin);
  const { files, names } = bundle(isa, target.name, against.name, out);
  const start = performance.now();
  const found: TestResult[] = [];
  const onFinding = (finding: FuzzFinding): void => {
    const result = findingResult(origin, folder.save(finding), (performance.now() - start) / 1000);
    found.push(result);
    options.onFinding?.(result);
  };

  const client = await QueueClient.open(queue);
  const pairing = { ...names, profile: isa.profile, instructions, sandbox };
  const queued = new QueuedCampaign(client, pairing, files, { ...options, onFinding });
  const { notes } = queued;
  if (folder.earlier.length > 0) notes.add(`${out} already held suites, which are kept.`);
  try {
    const campaign = await queued.run();
    return campaignResults(origin, campaign, found, [...notes, ...closingNotes(campaign)]);
  } catch (error) {
    if (!(error instanceof BuildFailure)) throw error;
    return buildFailureResults(origin, error, [...notes]);
  } finally {
    await client.close();
  }
}
