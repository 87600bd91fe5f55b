import { findRegister } from '../../../../reference/description/registers.js';
import type { Isa } from '../../../../reference/model/isa.js';
import type { Output } from '../../../../reference/model/ports.js';
import { PC } from '../../../model/state.js';
import type { FinalState, Job, Outcome } from '../../../model/target.js';
import { NO_STATE } from '../../../model/target.js';
import { logOf } from '../workspace/endings.js';
import { type Hello, promisedRegisters } from './hello.js';
import { type MessageValue, ProtocolError } from './protocol.js';

const LONGEST_MESSAGE = 300;

function short(part: MessageValue | undefined): string | undefined {
  return part && [...part.text().slice(0, LONGEST_MESSAGE)].join('');
}

function readRegisters(reply: MessageValue, hello: Hello, isa: Isa): Map<string, bigint> {
  const registers = new Map<string, bigint>();
  for (const [written, value] of reply.get('registers').entries()) {
    const name = findRegister(isa, written)?.name;
    if (name === undefined) continue;
    if (registers.has(name)) throw new ProtocolError(`"registers" gives ${name} twice`);
    registers.set(name, value.hex());
  }
  const missing = promisedRegisters(hello, isa).filter((name) => !registers.has(name));
  if (missing.length > 0) throw new ProtocolError(`"registers" lacks ${missing.slice(0, 4).join(', ')}`);
  if (hello.features.has('pc') && !findRegister(isa, PC)) registers.set(PC, reply.get('pc').hex());
  return registers;
}

function readOutput(part: MessageValue, { io }: Isa): Output {
  return io === 'numbers' ? part.items().map((item) => item.signedHex()) : part.text();
}

/** Everything that the hello promised, whether or not this test looks at it. */
function readRecord(reply: MessageValue, hello: Hello, isa: Isa): FinalState {
  const hasMemory = hello.features.has('memory');
  return {
    registers: readRegisters(reply, hello, isa),
    memory: hasMemory ? reply.get('memory').cells() : new Map(),
    isWholeMemory: hasMemory,
    output: hello.features.has('output') ? readOutput(reply.get('output'), isa) : undefined,
  };
}

const DECLINED = {
  unsupported: 'the target does not support this test',
  error: 'the target reported an error',
  refused: 'the target refused the program',
};

function declined(reply: MessageValue, status: keyof typeof DECLINED): Outcome {
  const reason = short(reply.optional('message') ?? reply.optional('fault'));
  const message = reason ? `${DECLINED[status]}: ${reason}` : DECLINED[status];
  return { kind: status === 'unsupported' ? 'unsupported' : 'broke', message };
}

export function readRunReply(reply: MessageValue, hello: Hello, { program, limit }: Job): Outcome {
  const status = reply.get('status').choice(['ended', 'fault', 'limit', 'refused', 'unsupported', 'error']);
  const log = logOf(reply.optional('log')?.text() ?? '');
  if (status === 'limit') return { kind: 'limit', message: `did not end within ${limit.steps} steps`, log };
  if (status !== 'ended' && status !== 'fault') return { ...declined(reply, status), log };
  const fault = short(status === 'fault' ? reply.get('fault') : reply.optional('fault'));
  const state = { ...readRecord(reply, hello, program.isa), fault };
  return { kind: 'finished', state, steps: reply.optional('steps')?.count(), log };
}

export function readAssembleReply(reply: MessageValue, isa: Isa): Outcome {
  const status = reply.get('status').choice(['assembled', 'refused', 'unsupported', 'error']);
  const fault = status === 'refused' ? short(reply.optional('fault')) : undefined;
  if (fault !== undefined) return { kind: 'finished', state: { ...NO_STATE, fault } };
  if (status !== 'assembled') return declined(reply, status);
  const words = isa.isEncoded ? reply.get('words').items() : undefined;
  return { kind: 'finished', state: { ...NO_STATE, words: words?.map((word) => word.hex()) } };
}
