import { imageOf } from '../../../../reference/images/programs.js';
import { cellsPerWord } from '../../../../reference/model/cells.js';
import { cellsIn } from '../../../../reference/model/program.js';
import type { BenchPart } from '../bench/part.js';
import {
  applyTies,
  countTo,
  declareList,
  driver,
  fileOf,
  hexFile,
  inside,
  readList,
} from '../bench/verilog.js';
import type { PlannedTest } from '../planning/plan.js';
import { net } from '../rig/instances.js';
import { findInput } from '../rig/lookup.js';
import type { FileAccess, LoadPortAccess, Rig } from '../rig/model.js';
import { lacksCells } from './arrays.js';

/** Zeros after a program, for a pipeline that fetches past its end. */
const SPARE_WORDS = 16;
const MOST_WORDS = 1 << 16;

/** The code as words from address 0, with any data that shares its memory. `length` gives how many. */
function wordsOf({ program, start }: PlannedTest, length: (filled: number) => number): bigint[] {
  const memory = program.isa.code;
  const cells = start.cellsOf(memory).entries();
  const segments = [...cells].map(([address, cell]) => ({ memory, address, cells: [cell] }));
  const { words } = imageOf({ ...program, segments });
  const filled = [...words.keys()].reduce((most, index) => Math.max(most, Number(index) + 1), 0);
  return Array.from({ length: length(filled) }, (_, index) => words.get(BigInt(index)) ?? 0n);
}

/** The file is padded with zeros to the size of the memory, so that no cell stays unknown. */
export function imageFilePart({ name, format }: FileAccess, { isa }: Rig): BenchPart {
  const depth = Math.min(Number(isa.code.size) / cellsPerWord(isa), MOST_WORDS);
  const [radix, digits] = format === 'readmemb' ? [2, isa.wordWidth] : [16, Math.ceil(isa.wordWidth / 4)];
  return {
    inputs(test) {
      const words = wordsOf(test, (filled) => Math.max(filled, depth));
      const lines = words.map((word) => `${word.toString(radix).padStart(digits, '0')}\n`);
      return { files: { [name]: lines.join('') } };
    },
  };
}

/** Writes one word a cycle. Inputs change on the falling edge. */
export function loadPortPart({ address, data, enable, ties }: LoadPortAccess, rig: Rig): BenchPart {
  const mostWords = Math.min(2 ** findInput(rig.inputs, address), MOST_WORDS);
  const mostCells = BigInt(mostWords * cellsPerWord(rig.isa));
  const fall = `@(negedge ${rig.ownClock ? inside(rig.ownClock) : net(rig.clocks[0]?.pin.text ?? '')});`;
  const write = `${driver(address)} = assay_index; ${driver(data)} = assay_words[assay_index]; ${driver(enable)} = 1;`;
  return {
    text: {
      numbers: ['word_count'],
      declarations: [declareList('words', mostWords)],
      setUp: applyTies(ties),
      read: [readList('words')],
      start: [
        fall,
        countTo('assay_word_count', `begin ${write} ${fall} end`),
        `${driver(enable)} = 0;`,
        fall,
        ...applyTies([...ties.map(({ pin }) => ({ pin, value: 0n })), ...rig.ties]),
      ],
    },
    lacks: ({ program }) => lacksCells(cellsIn(program, program.isa.code).keys(), mostCells, 'loading port'),
    inputs(test) {
      const words = wordsOf(test, (filled) => Math.min(filled + SPARE_WORDS, mostWords));
      return {
        numbers: { word_count: words.length },
        files: { [fileOf('words')]: hexFile(words.entries()) },
      };
    },
  };
}
