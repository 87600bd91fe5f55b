import type { Instance } from '../model.js';
import type { Locator } from '../places.js';
import { isName, type Tokens } from './tokens.js';

/** After one of these, two names and a bracket are a declaration or a call. */
const NOT_BEFORE_INSTANCE = new Set(['function', 'task', 'automatic', 'static', '::', '.', '#', '@', '=']);
/** Words of SystemVerilog that can stand before a name and a bracket. In Verilog they are free names. */
const STATEMENT_WORDS = new Set(
  `always_comb always_ff always_latch assert assume cover covergroup do final join_any join_none modport new
  priority property return sequence unique unique0 void int bit logic byte string bind`.split(/\s+/),
);
const DOES_SOMETHING =
  /^(assign|always\w*|initial|table|generate|function|task|n?and|n?or|xn?or|not|buf\w*|notif\d|r?[npc]mos|r?tran\w*|pull(up|down)|supply\d)$/;

function readConnections(tokens: Tokens, open: number): Pick<Instance, 'namedPorts' | 'positionalPorts'> {
  const parts = tokens.list(open);
  const named = parts.filter(([from]) => tokens.at(from) === '.');
  return {
    namedPorts: named.map(([from]) => tokens.at(from + 1)).filter(isName),
    positionalPorts: named.length > 0 ? 0 : parts.length,
  };
}

function canStartInstance(tokens: Tokens, at: number): boolean {
  const [word, before] = [tokens.at(at), tokens.at(at - 1)];
  const isLabel = before === ':' && /^(begin|fork|end\w*|join\w*)$/.test(tokens.at(at - 2));
  return isName(word) && !isLabel && !STATEMENT_WORDS.has(word) && !NOT_BEFORE_INSTANCE.has(before);
}

export function readInstances(tokens: Tokens, from: number, to: number, locate: Locator): Instance[] {
  const instances: Instance[] = [];
  for (let at = from; at < to; at = tokens.after(at)) {
    if (!canStartInstance(tokens, at)) continue;
    const module = tokens.at(at);
    let nameAt = tokens.at(at + 1) === '#' ? tokens.after(at + 2) : at + 1;
    while (isName(tokens.at(nameAt))) {
      const open = tokens.afterRanges(nameAt + 1);
      if (tokens.at(open) !== '(') break;
      const place = locate(tokens.offsets[tokens.at(at) === module ? at : nameAt] as number);
      instances.push({ module, name: tokens.at(nameAt), ...place, ...readConnections(tokens, open) });
      at = open;
      if (tokens.at(tokens.after(open)) !== ',') break;
      nameAt = tokens.after(open) + 1;
    }
  }
  return instances;
}

/** Whether a body drives anything itself, apart from its instances. */
export function hasLogic(tokens: Tokens, from: number, to: number): boolean {
  let inParameter = false;
  for (let at = from; at < to; at++) {
    const word = tokens.at(at);
    if (word === 'parameter' || word === 'localparam') inParameter = true;
    else if (word === ';') inParameter = false;
    else if (DOES_SOMETHING.test(word) || (word === '=' && !inParameter)) return true;
  }
  return false;
}
