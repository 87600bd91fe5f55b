import { withProfile } from '../../../../reference/loading/load.js';
import type { Isa } from '../../../../reference/model/isa.js';
import { getOrAdd } from '../../../../reference/text/memoize.js';
import { FEATURES, LONGEST_LINE, type MessageValue, PROTOCOL, parseLine } from '../process/protocol.js';
import { answer } from './answer.js';

const NEWLINE = 0x0a;

/** Gives nothing in place of a line that is too long to keep. */
async function* linesOf(input: AsyncIterable<Buffer>): AsyncGenerator<string | undefined> {
  let pieces: Buffer[] = [];
  let length = 0;
  const add = (piece: Buffer): void => {
    length += piece.length;
    if (length <= LONGEST_LINE) pieces.push(piece);
  };
  const take = (): string | undefined => {
    const line = length > LONGEST_LINE ? undefined : Buffer.concat(pieces).toString();
    [pieces, length] = [[], 0];
    return line;
  };
  for await (const chunk of input) {
    let from = 0;
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, from)) {
      add(chunk.subarray(from, end));
      yield take();
      from = end + 1;
    }
    add(chunk.subarray(from));
  }
  if (length > 0) yield take();
}

function replyTo(line: string | undefined, isaFor: (request: MessageValue) => Isa): object {
  let id: number | null = null;
  try {
    if (line === undefined)
      return { id, status: 'error', message: `a line is over ${LONGEST_LINE >> 20} MiB` };
    const request = parseLine(line);
    id = request.get('id').count();
    return { id, ...answer(request, isaFor(request)) };
  } catch (error) {
    return { id, status: 'error', message: (error as Error).message };
  }
}

/** The reference's side of the protocol, a line at a time. Unless `isPinned`, each request picks its profile. */
export async function* serveReference(
  isa: Isa,
  isPinned: boolean,
  input: AsyncIterable<Buffer>,
): AsyncGenerator<string> {
  const profiles = new Map<string, Isa>();
  const isaFor = (request: MessageValue): Isa => {
    const profile = request.optional('profile')?.text();
    if (isPinned || profile === undefined || profile === isa.profile) return isa;
    return getOrAdd(profiles, profile, () => withProfile(isa, profile));
  };
  const hello = { protocol: PROTOCOL, isa: isa.family, takes: isa.isEncoded ? 'memory' : 'source' };
  yield `${JSON.stringify({ ...hello, features: FEATURES })}\n`;
  for await (const line of linesOf(input)) yield `${JSON.stringify(replyTo(line, isaFor))}\n`;
}
