import { once } from 'node:events';
import type { Isa } from '../../../../reference/model/isa.js';
import { InputError } from '../../../../reference/text/problems.js';
import { BuildFailure } from '../../../model/target.js';
import type { QueueOptions } from '../../../queue/client.js';
import { QueueClient } from '../../../queue/client.js';
import type { LocalFile } from '../../../queue/content.js';
import type { Reply } from '../../../queue/model.js';
import { MachineError } from '../../../system/processes/machine-error.js';
import { type BatchResult, DEFAULT_SETTINGS, type KnownBugs } from '../batch.js';
import {
  type Campaign,
  type CampaignOptions,
  MOST_EMPTY_BATCHES,
  newCampaign,
  settingsFor,
} from '../campaign.js';
import type { FuzzResults } from '../findings/results.js';
import { ANY_PROGRAM } from '../findings/shape.js';
import type { FuzzRunOptions } from '../fuzz.js';
import { recordCampaign } from '../fuzz.js';
import { bundle } from './files.js';
import type { FuzzAnswer, FuzzJob, Pairing } from './job.js';

const MOST_BATCHES_A_JOB = 64;

/** The batches of each job. The first jobs are small, so that the commonest bugs are soon known to all. */
function* plan(runs: number): Generator<FuzzJob['batches']> {
  const size = DEFAULT_SETTINGS.programs;
  for (let job = 0, batch = 0; batch * size < runs; job++) {
    const batches: FuzzJob['batches'][number][] = [];
    for (; batches.length <= Math.min(job >> 2, MOST_BATCHES_A_JOB - 1) && batch * size < runs; batch++) {
      batches.push({ batch, settings: settingsFor(batch, runs) });
    }
    yield batches;
  }
}

/**
 * A campaign whose batches run on workers. Job n is steered by the first n/2 jobs, and results are taken in order,
 * so the findings do not depend on how many workers there are, and yet any number can be kept busy.
 */
export class QueuedCampaign {
  readonly #campaign = newCampaign();
  #emptyBatches = 0;
  #isOver = false;

  constructor(
    private readonly client: QueueClient,
    private readonly pairing: Pairing,
    private readonly files: readonly LocalFile[],
    private readonly options: CampaignOptions & { note(text: string): void },
  ) {}

  async run(): Promise<Campaign> {
    const { signal } = this.options;
    const interruption = signal ? [signal.aborted || once(signal, 'abort')] : [];
    await Promise.race([this.#sendAll(), ...interruption]).finally(() => {
      this.#isOver = true;
    });
    return signal?.aborted ? { ...this.#campaign, ending: 'interrupted' } : this.#campaign;
  }

  async #sendAll(): Promise<void> {
    const { seed, runs = Infinity, seconds } = this.options;
    const endsAt = seconds === undefined ? undefined : Date.now() + seconds * 1000;
    // Entry n is what is known once n jobs have been taken.
    const known = [Promise.resolve(this.#campaign.known)];
    for (const batches of plan(runs)) {
      const sent = known.length - 1;
      const job = { pairing: this.pairing, seed, batches, endsAt, known: await known[Math.ceil(sent / 2)] };
      if (this.#isOver || (sent > 0 && Date.now() > (endsAt ?? Infinity))) break;
      const { reply } = await this.client.send<FuzzAnswer>('fuzz', job, { targets: this.files });
      const next = Promise.all([reply, known[sent]]).then(([given]) => this.#take(given));
      next.catch(() => {
        this.#isOver = true;
      });
      known.push(next);
    }
    await known.at(-1);
    if (!this.#isOver && Date.now() > (endsAt ?? Infinity)) this.#campaign.ending = 'time';
  }

  #take(reply: Reply<FuzzAnswer>): KnownBugs {
    if (this.#isOver) return this.#campaign.known;
    if ('failure' in reply) throw new MachineError(reply.failure);
    const answer = reply.output;
    if ('problems' in answer) throw new InputError(answer.problems);
    if ('buildFailure' in answer) {
      const { message, details, blame } = answer.buildFailure;
      throw new BuildFailure(message, details, blame);
    }
    for (const note of answer.notes) this.options.note(note);
    for (const result of answer.results) if (!this.#isOver) this.#add(result);
    this.options.onProgress?.(this.#campaign);
    return this.#campaign.known;
  }

  #add({ programs, instructions, refused, refusal, findings, known }: BatchResult): void {
    const campaign = this.#campaign;
    campaign.programs += programs;
    campaign.instructions += instructions;
    campaign.refused += refused;
    campaign.refusal ??= refusal;
    for (const finding of findings.filter(({ shape }) => !campaign.known.shapes.includes(shape))) {
      campaign.findings.push(finding);
      this.options.onFinding?.(finding);
    }
    const joined = (part: keyof KnownBugs): string[] => [
      ...new Set([...campaign.known[part], ...known[part]]),
    ];
    campaign.known = { shapes: joined('shapes'), patterns: joined('patterns') };
    this.#emptyBatches = programs === 0 ? this.#emptyBatches + 1 : 0;
    if (this.#emptyBatches < MOST_EMPTY_BATCHES && !known.shapes.includes(ANY_PROGRAM)) return;
    campaign.ending = 'exhausted';
    this.#isOver = true;
  }
}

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
