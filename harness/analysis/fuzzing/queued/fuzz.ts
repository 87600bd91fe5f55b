import type { Isa } from '../../../../reference/model/isa.js';
import { QueueClient, type QueueOptions } from '../../../queue/client.js';
import type { FuzzResults } from '../findings/results.js';
import { type FuzzRunOptions, recordCampaign } from '../fuzz.js';
import { QueuedCampaign } from './campaign.js';
import { bundle } from './files.js';

/** As `fuzz`, but only workers build and run the targets. */
export function fuzzOnWorkers(
  given: Isa,
  options: FuzzRunOptions,
  queue: QueueOptions,
): Promise<FuzzResults> {
  const { target, against, out, sandbox = 'auto' } = options;
  return recordCampaign(given, options, async ({ isa, instructions, note, onFinding }) => {
    const { files, names } = bundle(isa, target.name, against.name, out);
    const pairing = { ...names, profile: isa.profile, instructions, sandbox };
    const client = await QueueClient.open(queue);
    const campaign = new QueuedCampaign(client, pairing, files, { ...options, note, onFinding });
    return campaign.run().finally(() => client.close());
  });
}
