import { readNumber, type StateRecord } from './record.js';

interface StateMatch {
  match: RegExpExecArray;
  /** Gives false if the match names no register of the ISA. */
  store(): boolean;
}

function matchesIn(text: string, record: StateRecord): StateMatch[] {
  const { registers, memory, radix, addressRadix } = record.rules;
  const registerFinds = registers.flatMap(({ name, pattern }) =>
    pattern.matches(text).map((match): StateMatch => {
      const { value = '', index, name: printed } = match.groups ?? {};
      const written = name?.text ?? printed ?? record.registerAt(Number(index || Number.NaN));
      return { match, store: () => record.setRegister(written, () => readNumber(value, radix)) };
    }),
  );
  const storeRow = ({ groups: { address = '', value = '' } = {} }: RegExpExecArray): boolean => {
    const row = value.trim().split(/[\s,]+/);
    record.setCells(
      readNumber(address, addressRadix),
      row.map((cell) => readNumber(cell, radix)),
    );
    return true;
  };
  const cellFinds = memory.flatMap((pattern) =>
    pattern.matches(text).map((match): StateMatch => ({ match, store: () => storeRow(match) })),
  );
  return [...registerFinds, ...cellFinds].sort((a, b) => a.match.index - b.match.index);
}

/** Each match goes, with the end of its line if nothing else is left there. */
function without(text: string, matches: readonly StateMatch[]): string {
  let rest = '';
  let from = 0;
  for (const { match } of matches) {
    rest += text.slice(from, Math.max(from, match.index));
    const end = match.index + match[0].length;
    const lineEnd = match[0].endsWith('\n')
      ? ''
      : (/^[ \t]*\r?\n/.exec(text.slice(end, end + 80))?.[0] ?? '');
    from = Math.max(from, end + lineEnd.length);
  }
  return rest + text.slice(from);
}

/** Reads the state by its patterns, and gives the part of the text that is no state. */
export function readStateText(text: string, record: StateRecord): string {
  const { after, memory } = record.rules;
  const marker = after?.matches(text).at(-1);
  if (after && !marker) return text;
  const listing = marker ? text.slice(marker.index + marker[0].length) : text;
  const taken = matchesIn(listing, record).filter(({ store }) => store());
  if (memory.length > 0 && (marker || taken.length > 0)) record.hasMemoryListing = true;
  return marker ? text.slice(0, marker.index) : without(text, taken);
}
