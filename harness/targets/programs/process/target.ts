import pLimit from 'p-limit';
import type { DocumentNode } from '../../../../reference/documents/node.js';
import type { Isa } from '../../../../reference/model/isa.js';
import type { Source } from '../../../../reference/text/source.js';
import type { Visibility } from '../../../model/results.js';
import { BuildFailure, type Job, type Outcome, type Session, type Target } from '../../../model/target.js';
import { secondsFor } from '../workspace/endings.js';
import { readSettings } from '../workspace/settings.js';
import { openWorkspace, type Workspace } from '../workspace/workspace.js';
import { otherIsa, whyUnsupported } from './hello.js';
import { Peer } from './peer.js';
import type { MessageValue } from './protocol.js';
import { readAssembleReply, readRunReply } from './replies.js';
import { assembleRequest, runRequest } from './requests.js';

/** On top of the time for one test. */
const START_SECONDS = 10;
const EXIT_SECONDS = 0.5;

async function startSession(
  workspace: Workspace,
  isa: Isa,
  jobs: number,
  timeout?: number,
): Promise<Session> {
  const start = (): ReturnType<typeof Peer.start> =>
    Peer.start(workspace, secondsFor(timeout) + START_SECONDS);
  const { peer: first, hello } = await start();
  // What a process has seen of a hidden test, it could print in the log of one that is shown sooner.
  const idle: Record<Visibility, Peer[]> = {
    visible: [first],
    after_due_date: [],
    after_published: [],
    hidden: [],
  };
  // A process that carries state from test to test gives the same results only if it alone sees them all.
  const inTurn = pLimit(hello.features.has('parallel') ? jobs : 1);

  /** With no pool, the request gets a process of its own. */
  const ask = (
    pool: Peer[] | undefined,
    request: object,
    seconds: number,
    read: (reply: MessageValue) => Outcome,
  ): Promise<Outcome> =>
    inTurn(async (): Promise<Outcome> => {
      try {
        const peer = pool?.pop() ?? (await start()).peer;
        const outcome = await peer.ask(request, seconds, read);
        if (peer.isAlive && pool) pool.push(peer);
        else if (peer.isAlive) await peer.stop();
        return outcome;
      } catch (error) {
        if (!(error instanceof BuildFailure)) throw error;
        return { kind: 'broke', message: error.message, log: error.details };
      }
    });

  const run = async (job: Job): Promise<Outcome> => {
    const message = whyUnsupported(hello, job);
    if (message !== undefined) return { kind: 'unsupported', message };
    return ask(
      idle[job.visibility ?? 'visible'],
      runRequest(job, hello, isa),
      secondsFor(timeout, job),
      (reply) => readRunReply(reply, hello, job),
    );
  };

  const assemble = async (own: Isa, sources: readonly Source[]): Promise<Outcome> => {
    const lack = 'this test checks the assembler, and the target lacks the feature "assemble"';
    const message = otherIsa(hello, own) ?? (hello.features.has('assemble') ? undefined : lack);
    if (message !== undefined) return { kind: 'unsupported', message };
    // Nothing says whether this source is a hidden test's.
    return ask(undefined, assembleRequest(own, sources), secondsFor(timeout), (reply) =>
      readAssembleReply(reply, own),
    );
  };

  const close = async (): Promise<void> => {
    const peers = Object.values(idle).flatMap((pool) => pool.splice(0));
    await Promise.all(peers.map((peer) => peer.stop(EXIT_SECONDS))).finally(workspace.close);
  };
  return hello.takes === 'source' || hello.features.has('assemble')
    ? { run, assemble, close }
    : { run, close };
}

/** `submission` is the folder that `{submission}` stands for; by default, the target file's own. */
export function processTarget(root: DocumentNode, name: string, submission?: string): Target {
  const settings = readSettings(root, [], submission);
  return {
    name,
    async open(isa, options): Promise<Session> {
      const workspace = await openWorkspace(settings, options);
      return startSession(workspace, isa, options.jobs, settings.timeout).catch((error: unknown) => {
        workspace.close();
        throw error;
      });
    },
  };
}
