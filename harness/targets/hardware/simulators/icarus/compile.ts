import { dirname } from 'node:path';
import { quote, refuse } from '../../../../../reference/text/problems.js';
import { MachineError } from '../../../../system/processes/machine-error.js';
import type { StopReason } from '../../../../system/processes/run.js';
import { reviseDesign } from '../../sources/choose/designs.js';
import { type Defines, formatMessage, type Language, type Message } from '../../sources/model.js';
import { checkDefines, scanFolder } from '../../sources/scan/scan.js';
import { type StagedDesign, stageDesign } from '../../sources/stage/stage.js';
import { type Attempt, type CompileRequest, DEFAULT_CPU_SECONDS, runIcarus } from './attempt.js';
import { hintsFor, unknownModules } from './hints.js';

const MOST_RETRIES = 4;
const MOST_LINES = 40;
const LONGEST_LINE = 400;
const ICARUS_WARNING = /^.*:\d+: warning: .*\n(?:.*:\d+: {2,}: .*\n)*/gm;

interface CompileDetails {
  /** What was compiled. After a retry it is not the one given, and it is its findings that count. */
  staged: StagedDesign;
  language: Language;
  /** Of the last run of the compiler; 0 if that was too short to measure. */
  cpuSeconds: number;
}

export interface CompileSuccess extends CompileDetails {
  ok: true;
  /** The path of the file for `vvp`. */
  file: string;
  warnings: string[];
}

export interface CompileFailure extends CompileDetails {
  ok: false;
  reason: 'errors' | 'limit';
  /** Lines in the user's paths and line numbers. */
  messages: string[];
  hints: Message[];
}

export type CompileResult = CompileSuccess | CompileFailure;

function shownLines(output: string): string[] {
  const lines = [...new Set(output.split('\n'))].filter(
    (line) => line.trim() !== '' && line !== 'I give up.',
  );
  const shown = lines
    .slice(0, MOST_LINES)
    .map((line) => line.slice(0, LONGEST_LINE).replace(/\p{Cc}/gu, ' '));
  return lines.length > MOST_LINES ? [...shown, `... and ${lines.length - MOST_LINES} more lines`] : shown;
}

function limitMessage(stop: StopReason, cpuSeconds: number): string | undefined {
  const passed: Partial<Record<StopReason, string>> = {
    'cpu-limit': `${cpuSeconds} s of CPU time`,
    'wall-limit': 'time',
    'memory-limit': 'memory',
    'file-limit': 'file size',
  };
  return passed[stop] && `the compiler was stopped at its limit of ${passed[stop]}`;
}

function toResult(request: CompileRequest, { language, file, output, process }: Attempt): CompileResult {
  const { staged, cpuSeconds = DEFAULT_CPU_SECONDS } = request;
  const outcome = { staged, language, cpuSeconds: process.cpuSeconds ?? 0 };
  const warnings = staged.warnings.map((warning) =>
    formatMessage({ ...warning, text: `warning: ${warning.text}` }),
  );
  const lines = [...shownLines(warnings.join('\n')), ...shownLines(output)];
  if (file) return { ok: true, ...outcome, file, warnings: lines };
  const limit = limitMessage(process.stop, cpuSeconds);
  if (limit) {
    const text =
      'Look for a generate loop or a constant function that never ends, or a huge array of instances.';
    return { ok: false, ...outcome, reason: 'limit', messages: [limit, ...lines], hints: [{ text }] };
  }
  // Warnings would crowd out the errors, except ours: a macro that is not defined explains a syntax error.
  const errors = shownLines(output.replace(ICARUS_WARNING, ''));
  if (errors.length === 0) errors.push('the compiler failed and gave no reason');
  const messages = [...errors, ...shownLines(warnings.join('\n'))];
  return { ok: false, ...outcome, reason: 'errors', messages, hints: hintsFor(staged, output) };
}

function stagingFailure(staged: StagedDesign, language: Language): CompileFailure {
  const messages = staged.errors.map(({ place, text }) => formatMessage({ place, text: `error: ${text}` }));
  const hints = staged.errors.flatMap(({ place, hint }) => (hint ? [{ place, text: hint }] : []));
  return {
    ok: false,
    staged,
    language,
    cpuSeconds: 0,
    reason: 'errors',
    messages: shownLines(messages.join('\n')),
    hints,
  };
}

/** The design's macros were worked out in the scan, so defines that would change them call for a new one. */
function withDefines(staged: StagedDesign, defines: Defines): StagedDesign {
  const { index } = staged.design;
  const changed = Object.keys(defines).filter((name) => index.options.defines?.[name] !== defines[name]);
  const units = [...index.units.values()];
  if (!changed.some((name) => units.some(({ consulted }) => consulted.has(name)))) return staged;
  const options = { ...index.options, defines: { ...index.options.defines, ...defines } };
  return stageDesign(
    reviseDesign(staged.design, [], scanFolder(index.folder, options)),
    dirname(staged.folder),
  );
}

async function compileAs(first: CompileRequest, language: Language): Promise<CompileResult> {
  let request = first;
  for (let retries = 0; ; retries++) {
    const { design, errors, folder } = request.staged;
    if (errors.length > 0) return stagingFailure(request.staged, language);
    const attempt = await runIcarus(request, language);
    const unknown = unknownModules(attempt.output);
    const owed = unknown.find((name) => design.standIns.includes(name));
    if (owed) throw new MachineError(`the bench lacks its stand-in for the module ${quote(owed)}`);
    const more = unknown.filter((name) => design.index.definitions.has(name) && !design.modules.has(name));
    if (attempt.file || more.length === 0 || retries === MOST_RETRIES) return toResult(request, attempt);
    request = { ...request, staged: stageDesign(reviseDesign(design, more), dirname(folder)) };
  }
}

function failedToParse({ messages }: CompileFailure): boolean {
  return messages.some((line) => /syntax error|SystemVerilog/i.test(line));
}

/**
 * Compiles a staged design with a bench. Verilog-2005 comes first, since some working designs do nothing
 * under the later rules, and others use SystemVerilog's keywords as names.
 */
export async function compileWithIcarus(given: CompileRequest): Promise<CompileResult> {
  const odd = given.tops.find((top) => !/^[A-Za-z_][\w$]*$/.test(top));
  if (odd !== undefined) refuse(undefined, `${quote(odd)} is not a plain name for a top module`);
  checkDefines(given.defines ?? {});
  const request = { ...given, staged: withDefines(given.staged, given.defines ?? {}) };
  const preferred = given.language ?? (request.staged.systemVerilog ? '2012' : '2005');
  const first = await compileAs(request, preferred);
  if (first.ok || first.reason === 'limit' || given.language) return first;
  const second = await compileAs(request, preferred === '2012' ? '2005' : '2012');
  return second.ok || (failedToParse(first) && !failedToParse(second)) ? second : first;
}
