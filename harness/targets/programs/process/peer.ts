import { BuildFailure, type Outcome } from '../../../model/target.js';
import { type LineResult, type RunningProcess, startProcess } from '../../../system/processes/run.js';
import type { ScratchFolder } from '../../../system/processes/scratch.js';
import { describeEnding, logOf } from '../workspace/endings.js';
import { checkNoToolWasMissing } from '../workspace/tools.js';
import type { Workspace } from '../workspace/workspace.js';
import { type Hello, readHello } from './hello.js';
import { LONGEST_LINE, type MessageValue, ProtocolError, parseLine } from './protocol.js';

const LONGEST_HELLO = 1 << 20;

function silence(answer: Exclude<LineResult, { kind: 'line' }>, seconds: number, awaited: string): string {
  if (answer.kind === 'ended') return `the target ${describeEnding(answer.result)}, and gave no ${awaited}`;
  if (answer.kind === 'timeout') return `the target gave no ${awaited} within ${seconds} s`;
  return `the target's ${awaited} is too long a line`;
}

/** One running process. After any trouble it is stopped, since its next line could not be trusted. */
export class Peer {
  #lastId = 0;
  #isAlive = true;

  private constructor(
    private readonly running: RunningProcess,
    private readonly folder: ScratchFolder,
  ) {}

  /** Throws a `BuildFailure` unless the process says hello in time. */
  static async start(workspace: Workspace, seconds: number): Promise<{ peer: Peer; hello: Hello }> {
    const folder = workspace.newFolder();
    const peer = new Peer(await startProcess(workspace.request(workspace.command, folder.path)), folder);
    const answer = await peer.running.readLine({ wallSeconds: seconds, lineBytes: LONGEST_HELLO });
    let message: string;
    try {
      if (answer.kind === 'line') return { peer, hello: readHello(answer.text) };
      message = silence(answer, seconds, 'hello');
    } catch (error) {
      if (!(error instanceof ProtocolError)) throw error;
      message = `the target's hello is wrong: ${error.message}`;
    }
    const log = await peer.stop();
    checkNoToolWasMissing(log);
    const hint =
      'A process target first prints, and flushes, a line such as {"protocol": 1, "takes": "memory"}.';
    throw new BuildFailure(message, logOf(log, hint));
  }

  get isAlive(): boolean {
    return this.#isAlive;
  }

  async ask(request: object, seconds: number, read: (reply: MessageValue) => Outcome): Promise<Outcome> {
    const id = ++this.#lastId;
    this.running.writeLine(JSON.stringify({ id, ...request }));
    const answer = await this.running.readLine({ wallSeconds: seconds, lineBytes: LONGEST_LINE });
    if (answer.kind !== 'line') {
      const kind = answer.kind === 'timeout' ? 'limit' : 'broke';
      return { kind, message: silence(answer, seconds, 'reply'), log: await this.stop() };
    }
    try {
      const reply = parseLine(answer.text);
      if (reply.get('id').value !== id) throw new ProtocolError('"id" is not that of the request');
      return read(reply);
    } catch (error) {
      if (!(error instanceof ProtocolError)) throw error;
      return {
        kind: 'broke',
        message: `the target's reply is wrong: ${error.message}`,
        log: await this.stop(),
      };
    }
  }

  /** Gives what it printed on standard error. */
  async stop(graceSeconds = 0): Promise<string> {
    this.#isAlive = false;
    const { stderr } = await this.running.stop(graceSeconds).finally(() => this.folder.remove());
    return logOf(stderr.replaceAll(`${this.folder.path}/`, ''));
  }
}
