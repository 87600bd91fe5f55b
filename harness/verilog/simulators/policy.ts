import { BuildFailure } from '../../targets/target.js';
import {
  type Finding,
  type FindingKind,
  formatMessage,
  type Message,
  type StagedDesign,
} from '../sources/index.js';
import type { SimulationSettings } from './model.js';

const MOST_SHOWN = 10;
const ALWAYS_REFUSED: readonly FindingKind[] = ['native-code', 'outside-reference'];
const NEED_A_SANDBOX: readonly FindingKind[] = ['outside-file', 'computed-file'];
const READS_OPEN_FILE = /^\$(fgetc|fgets|fread|fscanf|fseek|rewind|ungetc|ivlh_readline) /;
const WRITES_OPEN_FILE = /^\$(fdisplay|fwrite|fstrobe|fmonitor|fputc|ivlh_writeline)/;
const DIRECTIVE_OR_STRING = /`\w*|\\[^\s`]*|"(?:[^"\\\n]|\\.)*"/g;
const HARMLESS_DIRECTIVE = /^`(timescale|default_nettype|resetall|(end)?celldefine|(no)?unconnected_drive)$/;

function refuseAny(findings: readonly Message[], message: string, advice: string): void {
  if (findings.length === 0) return;
  const lines = new Set(findings.map(formatMessage));
  throw new BuildFailure(message, [...[...lines].slice(0, MOST_SHOWN), advice].join('\n'));
}

/** Throws a `BuildFailure` for a design that must not be run. */
export function applyPolicy({ findings }: StagedDesign, { sandbox, options }: SimulationSettings): void {
  const ofKinds = (kinds: readonly FindingKind[]): Finding[] =>
    findings.filter(({ kind }) => kinds.includes(kind));
  refuseAny(
    ofKinds(ALWAYS_REFUSED),
    'the design was refused: it reaches outside itself',
    'A design may use only its own signals and ports.',
  );
  // With both, a design could take the record's seal before the bench does, and write the record itself.
  const reads = findings.filter(({ text }) => READS_OPEN_FILE.test(text));
  const writes = findings.filter(({ text }) => WRITES_OPEN_FILE.test(text));
  refuseAny(
    reads.length > 0 && writes.length > 0 ? [...reads.slice(0, 1), ...writes] : [],
    'the design was refused: it both reads and writes open files',
    'Load memories with $readmemh, and print with $display.',
  );
  if (sandbox.active) return;
  options.note(
    `Verilog runs with no sandbox, so it may not open files outside its folder: ${sandbox.reason}`,
  );
  refuseAny(
    ofKinds(NEED_A_SANDBOX),
    'the design was refused: it may open files outside its folder, and there is no sandbox',
    'Name each file by one plain string inside the folder, or run where there is a sandbox.',
  );
}

/**
 * Verilator preprocesses the staged text again, and obeys directives that Icarus does not. Only those that
 * are known to be harmless, and the bench's macros, may be left in it.
 */
export function refuseDirectives({ texts }: StagedDesign, bench: string): void {
  const isHarmless = (name: string): boolean =>
    HARMLESS_DIRECTIVE.test(name) || bench.includes(`\`define ${name.slice(1)} `);
  const findings = texts.flatMap(({ text, locate }) =>
    [...text.matchAll(DIRECTIVE_OR_STRING)]
      .filter(([found]) => found.startsWith('`') && !isHarmless(found))
      .slice(0, MOST_SHOWN)
      .map(({ 0: found, index }) => ({
        place: locate(index),
        text: `${found} would be a directive to Verilator`,
      })),
  );
  refuseAny(
    findings,
    'the design was refused: it has directives for Verilator',
    'Take the backticks out of its names.',
  );
}
