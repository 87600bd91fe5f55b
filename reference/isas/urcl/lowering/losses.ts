import { DIVISION_BY_ZERO } from '../../../behaviour/operations.js';
import { findRegister } from '../../../description/registers.js';
import { DEFAULT_STEPS, emulate, type Run } from '../../../emulator/emulate.js';
import type { RunOptions } from '../../../model/machine.js';
import type { ComparedState, Program } from '../../../model/program.js';
import { hex } from '../../../text/numbers.js';
import type { ParsedUrcl, UrclItem } from '../front/parse.js';
import type { UrclProgram } from '../front/program.js';
import { isImmediate } from '../front/values.js';

/** How many steps of a translation the harness allows for each step of a test's limit. */
const STRETCH = 100;
/** DIV, MOD and the shifts become loops that can take 2^64 turns, so a short run is not followed past this. */
const PATIENCE = 2_000_000;
const STACK_FAULTS = ['stack-overflow', 'stack-underflow'];

function usesCodeAddress({ mnemonic, values, roles }: UrclItem, { labels }: ParsedUrcl): boolean {
  if (mnemonic === 'CAL' || mnemonic === 'RET') return true;
  return values.some((value, index) => {
    if (value.kind === 'pc') return true;
    if (roles[index] === 'target') return !isImmediate(value);
    return value.kind === 'relative' || labels.get(value.text)?.isCode;
  });
}

/** Whether a code address passes through a register or a cell, and is not only a direct target. */
export function handlesCodeAddresses(parsed: ParsedUrcl): boolean {
  return parsed.items.some((item) => usesCodeAddress(item, parsed));
}

function firstDifference(before: Run, after: Run, watched: ComparedState | undefined): string | undefined {
  const [was, is] = [before.machine, after.machine];
  if (before.fault !== after.fault) return 'how the run ends';
  if (was.output !== is.output) return 'the output';
  if (watched?.registers.includes('pc') && was.pc !== is.pc) return 'pc';
  const registers =
    watched?.registers.flatMap((name) => findRegister(was.isa, name) ?? []) ?? was.isa.registers;
  const register = registers.find((each) => was.read(each) !== is.read(each));
  if (register) return register.name;
  const [old, current] = [was.cellsOf(was.isa.data), is.cellsOf(is.isa.data)];
  const addresses =
    watched && !watched.wholeMemory
      ? watched.memory
      : [...old.entries(), ...current.entries()].map(([address]) => address);
  const address = addresses.find((each) => old.get(each) !== current.get(each));
  return address === undefined ? undefined : `memory[${hex(address)}]`;
}

/** Runs both programs, and says why they end differently, if they do. */
export function lossInRun(
  original: UrclProgram,
  lowered: Program,
  initial: RunOptions,
  watched?: ComparedState,
): string | undefined {
  const { parsed, isa } = original;
  if (lowered.isa.constants.get('STATIC_SIZE') !== parsed.staticSize) {
    return 'code addresses move, and under RUN RAM the data, the heap and SP move with them';
  }
  const options = { ...initial, observer: undefined };
  const before = emulate(original, options);
  if (before.ending === 'step-limit') return undefined;
  if (before.fault === DIVISION_BY_ZERO) return 'the translations of DIV and MOD have no division fault';

  const steps = Math.min(
    (initial.steps ?? DEFAULT_STEPS) * STRETCH,
    Math.max(PATIENCE, before.steps * STRETCH),
  );
  const isStackLost = STACK_FAULTS.includes(before.fault ?? '') && isa.constants.get('LOWER_TO_CORE') === 1n;
  if (isStackLost) return `the core instructions have no stack faults, such as ${before.fault}`;
  const after = emulate(lowered, { ...options, steps });
  const hasAddresses = handlesCodeAddresses(parsed);
  if (after.ending === 'step-limit') {
    const cause = hasAddresses ? ', or rests on code addresses, which move' : '';
    return `the translation takes more than ${steps} steps${cause}`;
  }
  const place = firstDifference(before, after, watched);
  if (place === undefined) return undefined;
  if (hasAddresses || place === 'pc') return `code addresses move, and that changes ${place}`;
  if (before.fault !== undefined) return `the translation has changed ${place} by the time of the fault`;
  if (lowered.end >> BigInt(parsed.headers.bits) > 0n) {
    return `size: the end of the translation is past the last ${parsed.headers.bits}-bit address`;
  }
  return `the translation changes ${place}`;
}
