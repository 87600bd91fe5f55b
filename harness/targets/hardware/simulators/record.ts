import { randomInt } from 'node:crypto';
import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const LARGEST_RECORD = 256 << 20;

const SECRET_LETTERS = 16;
/** None is a digit to `$readmemh`, so a design cannot read a secret that way. */
const ALPHABET = 'ghijklmnopqrstuvwy';
const [FIRST_LINE, LAST_LINE] = ['assay-begin', 'assay-end'];

/** A statement that adds one line to the record. The format is that of `$display`. */
export function recordLine(format: string, ...values: readonly string[]): string {
  return `$fdisplay(${['assay_record', `"%s ${format}"`, 'assay_seal', ...values].join(', ')});`;
}

/**
 * Declarations for the bench's top module. The bench calls `assay_open` at time 0 before it records anything,
 * `assay_beat` on every clock cycle, and last `assay_close`, which ends the simulation.
 *
 * A design can guess a file descriptor, so each line bears a seal. The seal and the file's name come through
 * standard input, which leaves no copy in the arguments, the folder or the compiled design.
 */
export const RECORDER = `
  integer assay_record = 0, assay_beats = 0;
  reg [${8 * SECRET_LETTERS - 1}:0] assay_record_name, assay_seal;

  task assay_beat;
    if (assay_record != 0) begin
      $fwrite(assay_record, "\\n");
      \`ifdef VERILATOR
      // Here a cycle is so short that a system call for each would be a large part of the time.
      assay_beats = assay_beats + 1;
      if (assay_beats % 8 == 1)
      \`endif
      $fflush(assay_record);
    end
  endtask

  task assay_open;
    integer assay_input;
    begin
      assay_input = 32'h8000_0000;
      if ($fscanf(assay_input, "%s %s", assay_record_name, assay_seal) != 2) $finish;
      assay_record = $fopen(assay_record_name, "w");
      ${recordLine(FIRST_LINE)}
      assay_beat;
    end
  endtask

  task assay_close;
    begin
      ${recordLine(LAST_LINE)}
      $fflush(assay_record);
      $finish(0);
    end
  endtask
`;

function secret(): string {
  return Array.from({ length: SECRET_LETTERS }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');
}

/** The record of one run. */
export class RecordFile {
  readonly name = secret();
  readonly #seal = secret();

  /** What the bench expects on its standard input. */
  get input(): string {
    return `${this.name} ${this.#seal}\n`;
  }

  read(folder: string): { lines: string[]; isComplete: boolean } {
    const path = join(folder, this.name);
    const stats = lstatSync(path, { throwIfNoEntry: false });
    const text = stats?.isFile() && stats.size <= LARGEST_RECORD ? readFileSync(path, 'latin1') : '';
    const sealed = text.matchAll(new RegExp(`${this.#seal} (.*)\n`, 'g'));
    const [first, ...lines] = Array.from(sealed, ([, line]) => line as string);
    if (first !== FIRST_LINE) return { lines: [], isComplete: false };
    const end = lines.indexOf(LAST_LINE);
    return { lines: end < 0 ? lines : lines.slice(0, end), isComplete: end >= 0 };
  }
}
