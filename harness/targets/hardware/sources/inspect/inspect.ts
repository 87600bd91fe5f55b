import { quote } from '../../../../../reference/text/problems.js';
import type { Message, ModuleDefinition, SourcePlace } from '../model.js';
import { BENCH_PREFIX } from '../names.js';
import type { Locator } from '../places.js';
import { isName, Tokens } from '../scan/tokens.js';
import { isWindowsPath, leavesFolder, literalArgument } from './paths.js';

export type SourceFindingKind =
  | 'outside-file'
  | 'computed-file'
  | 'windows-file'
  | 'file-write'
  | 'run-input'
  | 'native-code'
  | 'outside-reference'
  | 'force';

export interface SourceFinding extends Message {
  kind: SourceFindingKind;
  place: SourcePlace;
}

type Report = (kind: SourceFindingKind, at: number, text: string) => void;

const MOST_OF_A_KIND = 100;
const TAKES_PATH =
  /^\$(fopen[rwa]?|(read|write)mem[bh]|dumpfile|sdf_annotate|input|log|key|save|incsave|restart)$/;
/** Their paths are in other arguments, or change what other paths mean. */
const HIDES_PATH = /^\$(readmempath|table_model|ivlh_file_open|dumpports\w*|coverage_(save|merge))$/;
const WRITES =
  /^\$(f(display|write|strobe|monitor)[bho]?|fputc|fclose|fopen[wa]|writemem[bh]|dump(file|vars|ports\w*)|log|key|save|incsave|ivlh_writeline)$/;
const READS_RUN = /^\$((test|value)\$plusargs|fgetc|fgets|fread|fscanf|fseek|rewind|ungetc|ivlh_readline)$/;
const NATIVE = /^\$(system|c\d*|cpure\d*|systemc_\w*)$/;

function inspectTask(tokens: Tokens, at: number, report: Report): void {
  const task = tokens.at(at);
  const opensToRead =
    tokens.at(at + 3) === ',' && /^"rb?"$/.test(tokens.at(at + 4)) && tokens.at(at + 5) === ')';
  if (NATIVE.test(task)) report('native-code', at, `${task} runs code outside the simulation`);
  if (WRITES.test(task) || (task === '$fopen' && !opensToRead))
    report('file-write', at, `${task} writes to a file`);
  if (READS_RUN.test(task)) report('run-input', at, `${task} reads the simulator's arguments or open files`);
  if (task === '$root') report('outside-reference', at, '$root refers to something outside the design');
  if (!TAKES_PATH.test(task) && !HIDES_PATH.test(task)) return;
  const path = HIDES_PATH.test(task) ? undefined : literalArgument(tokens, at);
  if (path === undefined) {
    report('computed-file', at, `${task} names a file that is known only when it runs`);
  } else if (leavesFolder(path)) {
    report('outside-file', at, `${task} names ${quote(path)}, which is outside the submission`);
  } else if (isWindowsPath(path)) {
    report('windows-file', at, `${task} names ${quote(path)}, which is on another computer`);
  }
}

function startsPath(tokens: Tokens, at: number): boolean {
  const dot = tokens.afterRanges(at + 1);
  return tokens.at(at - 1) !== '.' && tokens.at(dot) === '.' && isName(tokens.at(dot + 1));
}

/** Instances, labels and structures are all declared by a name that has no dot beside it. */
function declaredNames(tokens: Tokens): string[] {
  return tokens.words.filter(
    (word, at) => isName(word) && tokens.at(at - 1) !== '.' && !startsPath(tokens, at),
  );
}

function inspectTokens(tokens: Tokens, inDesign: ReadonlySet<string>, report: Report): void {
  const declared = new Set(declaredNames(tokens));
  tokens.words.forEach((word, at) => {
    if (word.startsWith('$')) inspectTask(tokens, at, report);
    else if (word === 'force')
      report('force', at, 'force overrides a signal, and through a port also the bench');
    else if ((word === 'import' || word === 'export') && tokens.at(at + 1).startsWith('"')) {
      report('native-code', at, `a DPI ${word} runs code outside the simulation`);
    } else if (word.startsWith(BENCH_PREFIX)) {
      report('outside-reference', at, `${quote(word)} is a name that is kept for the test bench`);
    } else if (isName(word) && startsPath(tokens, at) && !declared.has(word) && !inDesign.has(word)) {
      const path = `${word}.${tokens.at(tokens.afterRanges(at + 1) + 1)}`;
      report('outside-reference', at, `${quote(path)} refers to something outside the design`);
    }
  });
}

/** What the staged text does beyond being hardware. The caller decides what to refuse. */
export function inspect(
  texts: readonly { text: string; locate: Locator }[],
  modules: readonly ModuleDefinition[],
): SourceFinding[] {
  const scopes = modules.flatMap(({ name, instances }) => [name, ...instances.map((inner) => inner.name)]);
  const inDesign = new Set([...scopes, 'this', 'super']);
  const findings: SourceFinding[] = [];
  const counts = new Map<SourceFindingKind, number>();
  for (const { text: source, locate } of texts) {
    const tokens = new Tokens(source, 'keep attributes');
    inspectTokens(tokens, inDesign, (kind, at, text) => {
      const count = counts.get(kind) ?? 0;
      counts.set(kind, count + 1);
      if (count < MOST_OF_A_KIND) findings.push({ kind, text, place: locate(tokens.offsets[at] as number) });
    });
  }
  return findings;
}
