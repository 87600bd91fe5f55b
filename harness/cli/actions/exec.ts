import { emulate, type Run } from '../../../reference/emulator/emulate.js';
import type { Program } from '../../../reference/model/program.js';
import { formatProblem } from '../../../reference/text/problems.js';
import { dump, failureOf } from '../../../reference/toolchain/run/dump.js';
import { type RunStreams, withStreams, writeOut } from '../../../reference/toolchain/run/streams.js';
import { Tracer } from '../../../reference/toolchain/run/trace.js';
import { visible } from '../../../reports/text/visible.js';
import { EXIT, printError, printWarnings } from '../console.js';
import { ReaderGone, Sink, standardInput } from '../toolchain/descriptors.js';
import {
  checkOutputs,
  type IsaFlags,
  type OptionalFile,
  readProgram,
  reclaimFiles,
} from '../toolchain/files.js';

export interface ExecFlags extends IsaFlags {
  steps: number;
  trace?: OptionalFile;
  dump?: OptionalFile;
  input?: string;
  format?: string;
}

/** Everything that a run writes to. */
class Sinks {
  readonly output = new Sink(1);
  readonly #errors = new Sink(2);
  readonly #all = [this.#errors, this.output];

  /** Opens the file at once, so that a bad name is refused before a long run. */
  printer(file: OptionalFile): ((line: string) => void) | undefined {
    if (file === undefined) return undefined;
    const sink = file === true ? this.#errors : file === '-' ? this.output : Sink.forFile(file);
    this.#all.push(sink);
    return (line) => sink.write(`${visible(line)}\n`);
  }

  flush(): void {
    for (const sink of this.#all) sink.flush();
  }
}

function streamsOf(sinks: Sinks, input: string | undefined): RunStreams {
  const given = [Buffer.from(input ?? '')];
  const read = input === undefined ? standardInput() : (): Buffer | undefined => given.pop();
  return {
    read: () => {
      // The prompt must be out before we wait for its answer.
      sinks.flush();
      return read();
    },
    write: (text, encoding) => sinks.output.write(text, encoding),
  };
}

function runProgram(program: Program, flags: ExecFlags): Run {
  const sinks = new Sinks();
  const [printTrace, printDump] = [sinks.printer(flags.trace), sinks.printer(flags.dump)];
  const streams = streamsOf(sinks, flags.input);
  const observer = printTrace && new Tracer(program, printTrace);
  try {
    const run = emulate(withStreams(program, streams), { steps: flags.steps, observer });
    observer?.finish();
    // A device such as a screen has its output only at the end.
    writeOut(run.machine.output, program.isa.io, streams);
    sinks.flush();
    if (printDump) for (const line of dump(run)) printDump(line);
    return run;
  } finally {
    sinks.flush();
  }
}

export function exec(given: string[], flags: ExecFlags): void {
  const files = reclaimFiles(given, flags, ['trace', 'dump']);
  checkOutputs(files, [flags.trace, flags.dump]);
  const program = readProgram(files, flags, flags.format);
  try {
    const run = runProgram(program, flags);
    const reasons = [...run.machine.unportable];
    printWarnings(reasons.map((reason) => ({ message: `implementations may differ on ${reason}` })));
    const failure = failureOf(run);
    if (failure) printError(formatProblem(failure));
    process.exitCode = failure ? EXIT.failed : EXIT.passed;
  } catch (error) {
    if (!(error instanceof ReaderGone)) throw error;
  }
}
