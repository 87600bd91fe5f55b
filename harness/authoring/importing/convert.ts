import { assemble } from '../../../reference/assembler/assemble.js';
import { disassemble } from '../../../reference/disassembler/disassemble.js';
import { emulate } from '../../../reference/emulator/emulate.js';
import { readProgramImage } from '../../../reference/images/programs.js';
import { withProfile } from '../../../reference/loading/load.js';
import type { Isa } from '../../../reference/model/isa.js';
import { cellsIn, lineAt, type Program } from '../../../reference/model/program.js';
import { toSigned } from '../../../reference/text/numbers.js';
import { type Problem, quote, refuse } from '../../../reference/text/problems.js';
import { readBytes, readSource, type Source, sourceFromText } from '../../../reference/text/source.js';
import { type CheckedRun, runAndCheck } from './checked-run.js';
import { type Expectation, readExpectation } from './expectation.js';
import type { TestFolder } from './folder.js';

/** The course's bench reads a register each nanosecond with the clock running, and the period is 20 ns. */
const READ_BEFORE_NEXT_EDGE = 20;
const IDLES = /^(j|noo?p)\b/i;
const LABELS = /^(\s*[\w.]+\s*:)*\s*/;

export interface ImportedTest {
  name: string;
  program: string;
  cycles: number | undefined;
  registers: Map<string, bigint>;
  /** It ends only under the profile that it was converted for. */
  needsProfile: boolean;
  /** What a reader of the suite should know about this test. */
  remarks: string[];
}

function sourceOfImage(file: string, isa: Isa): Source {
  const program = readProgramImage(isa, readBytes(file), file);
  const filled = cellsIn(program, isa.code);
  const cells = Array.from({ length: Number(program.end) }, (_, at) => filled.get(BigInt(at)) ?? 0n);
  const lines = disassemble(isa, cells).map(({ text }) => text);
  return sourceFromText(lines.join('\n'), file);
}

function readProgramText(name: string, folder: TestFolder, isa: Isa, warnings: Problem[]): Source {
  const [source, image] = [folder.sources.get(name), folder.images.get(name)];
  if (source !== undefined) return readSource(source);
  if (image === undefined) refuse(undefined, `there is no ${name}.s`);
  warnings.push({ message: `${name}: there is no ${name}.s, so the program is disassembled from ${image}` });
  return sourceOfImage(image, isa);
}

/** Puts a jump to itself in the place of one instruction, so that every address stays as it is. */
function endAt(address: bigint, source: Source, program: Program, warn: (problem: Problem) => void): Source {
  const location = lineAt(program, address)?.location;
  if (!location) return source;
  const lines = source.text.split('\n');
  const [labels = ''] = LABELS.exec(location.excerpt) ?? [];
  const replaced = location.excerpt.slice(labels.length);
  lines[location.line - 1] = `${labels}j ${address} # ends the test, in place of: ${replaced}`;
  const loss = IDLES.test(replaced) ? '' : `, and ${quote(replaced.replace(/\s*#.*/, ''))} is not tested`;
  warn({
    location,
    message: `the program relies on the clock being stopped, so a jump to itself now ends it${loss}`,
  });
  return sourceFromText(lines.join('\n'), source.file);
}

function disagreements({ run }: CheckedRun, { registers }: Expectation): Problem[] {
  if (run.fault !== undefined) {
    const location = lineAt(run.machine.program, run.lastAddress ?? 0n)?.location;
    return [{ location, message: `the reference stops with the fault ${run.fault}` }];
  }
  return registers.flatMap(({ register, value, location }) => {
    const found = toSigned(run.machine.read(register), register.width);
    const message = `${register.name} is expected to be ${value}, and the reference ends with ${found}`;
    return found === value ? [] : [{ location, message }];
  });
}

/** A register that the course reads after a further edge has one more cycle for its last write. */
function cycleLimit({ cycles, registers }: Expectation, { lastChanged }: CheckedRun): number | undefined {
  const isReadLate = registers.findIndex(({ register }) => register === lastChanged) >= READ_BEFORE_NEXT_EDGE;
  return cycles !== undefined && isReadLate ? cycles + 1 : cycles;
}

function needsProfile({ run }: CheckedRun, source: Source, isa: Isa): boolean {
  if (run.ending !== 'jump-to-self') return false;
  const program = assemble(withProfile(isa, undefined), source);
  return emulate(program, { steps: run.steps + 1 }).ending === 'step-limit';
}

/** Throws an `InputError` if no test can be made of the files. */
export function convertTest(name: string, folder: TestFolder, isa: Isa, warnings: Problem[]): ImportedTest {
  const expectedIn = folder.expectations.get(name);
  let source = readProgramText(name, folder, isa, warnings);
  if (expectedIn === undefined) refuse(undefined, `there is no ${name}_exp.txt`);
  const expectation = readExpectation(readSource(expectedIn), isa, folder.isOlder, warnings);
  const remarks: string[] = [];
  const warn = (problem: Problem): void => {
    warnings.push({ ...problem, message: `${name}: ${problem.message}` });
    remarks.push(problem.message);
  };

  const program = assemble(isa, source);
  let checked = runAndCheck(program, expectation);
  if (checked.cut !== undefined) {
    source = endAt(checked.cut, source, program, warn);
    checked = runAndCheck(assemble(isa, source), expectation);
  }
  if (checked.run.ending === 'step-limit') {
    const location = lineAt(program, checked.run.lastAddress ?? 0n)?.location;
    const advice = 'Make the program end, with a jump to itself, where the registers are as expected.';
    refuse(
      location,
      'the program never ends, and its registers do not settle on the expected values',
      advice,
    );
  }
  for (const problem of disagreements(checked, expectation)) warn(problem);
  return {
    name,
    program: source.text,
    cycles: cycleLimit(expectation, checked),
    registers: new Map(expectation.registers.map(({ register, value }) => [register.name, value])),
    needsProfile: needsProfile(checked, source, isa),
    remarks,
  };
}
