import { cellsPerWord } from '../../../../reference/model/cells.js';
import { allOnes } from '../../../../reference/text/numbers.js';
import type { EndPart } from '../bench/part.js';
import { bitsFor, inside, unsigned } from '../bench/verilog.js';
import { fetchedWords } from '../planning/trace.js';
import { type MemoryArray, toElements } from '../rig/arrays.js';
import type { MarkerSign, PcSign, Rig, SignalPath } from '../rig/model.js';
import { elementOf } from './arrays.js';

/** The last word may also have run earlier, so arrivals are counted. A register that is stuck on it never arrives. */
export function instructionSign(path: SignalPath): EndPart {
  const word = unsigned(path);
  return {
    text: {
      numbers: ['end_word', 'arrivals_due', 'is_elsewhere'],
      declarations: ['integer assay_arrivals = 0;'],
      sample: [
        `if (${word} === assay_end_word) begin`,
        '  assay_arrivals = assay_arrivals + assay_is_elsewhere;',
        '  assay_is_elsewhere = 0;',
        `end else if (^${word} !== 1'bx) assay_is_elsewhere = 1;`,
      ],
    },
    inputs({ trace }) {
      const words = fetchedWords(trace);
      const last = words.at(-1) ?? 0n;
      const arrivals = words.filter((each, step) => each === last && words[step - 1] !== last);
      return {
        numbers: { end_word: last, arrivals_due: arrivals.length, is_elsewhere: Number(words[0] === last) },
      };
    },
    shows: 'assay_arrivals >= assay_arrivals_due',
    awaited: `${path.text} to hold the last instruction`,
  };
}

/** A pipeline fetches past a jump, and passes the last address on paths that it then drops. */
export function pcSign({ path, scale, ahead }: PcSign, { isa }: Rig): EndPart {
  const mask = allOnes(Math.min(bitsFor(isa.code.size * scale), 64));
  const span = ahead * BigInt(cellsPerWord(isa)) * scale;
  return {
    text: {
      numbers: ['end_pc'],
      declarations: [
        'reg [63:0] assay_past, assay_last_past;',
        'reg assay_near = 0;',
        'integer assay_pc_still = 0;',
      ],
      sample: [
        `assay_past = (${unsigned(path)} - assay_end_pc) & 64'd${mask};`,
        `assay_near = assay_past === 0 || (assay_near && (assay_past <= 64'd${span}) === 1'b1);`,
        'assay_pc_still = assay_past === assay_last_past ? assay_pc_still + 1 : 0;',
        'assay_last_past = assay_past;',
      ],
    },
    inputs: ({ trace }) => ({ numbers: { end_pc: (trace.addresses.at(-1) ?? 0n) * scale } }),
    shows: 'assay_near',
    firm: '(assay_past === 0 || assay_pc_still >= assay_settle)',
    awaited: `${path.text} to stay at the last instruction`,
  };
}

/** A signal that is stuck at its halted level shows nothing. */
export function signalSign(path: SignalPath, isActiveLow: boolean): EndPart {
  return {
    text: {
      declarations: ['reg assay_has_run = 0;'],
      sample: [`if (${inside(path)} === 1'b${Number(isActiveLow)}) assay_has_run = 1;`],
    },
    shows: `(assay_has_run && ${inside(path)} === 1'b${Number(!isActiveLow)})`,
    awaited: `${path.text} to go ${isActiveLow ? 'low' : 'high'} and stay so`,
  };
}

export function markerSign({ address, value }: MarkerSign, array: MemoryArray): EndPart {
  const lastElementOf = (cell: bigint): [number, bigint] =>
    [...toElements(array, [[address, cell]])].at(-1) ?? [0, 0n];
  const [[element, bits], [, mask]] = [lastElementOf(value), lastElementOf(allOnes(array.memory.width))];
  return {
    shows: `(${elementOf(array, String(element))} & ${array.width}'d${mask}) === ${array.width}'d${bits}`,
    awaited: 'the marker to be stored',
  };
}
