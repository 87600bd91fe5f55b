import { basename } from 'node:path';
import type { Isa } from '../../../../reference/model/isa.js';
import { cellsIn } from '../../../../reference/model/program.js';
import { hex } from '../../../../reference/text/numbers.js';
import type { Source } from '../../../../reference/text/source.js';
import type { Job } from '../../../model/target.js';
import type { Hello } from './hello.js';
import { writeCells, writeTextOrNumbers, writeValues } from './protocol.js';

/** The name of a suite, in which an inline program stands, is no business of the target's. */
function writeSources(sources: readonly Source[]): object[] {
  return sources.map(({ file, text }) => ({
    name: /\.ya?ml$/i.test(file) ? 'program' : basename(file),
    text,
  }));
}

function memoryContents({ program, init }: Job, isa: Isa): object {
  const { memories, data, constants } = program.isa;
  const contents = memories.map((memory) => {
    const cells = [...cellsIn(program, memory), ...(memory === data ? init.memory : [])];
    return [memory.name, writeCells(cells)];
  });
  return {
    constants: writeValues([...constants].filter(([name, value]) => isa.constants.get(name) !== value)),
    entry: hex(program.entry),
    end: hex(program.end),
    memories: Object.fromEntries(contents),
  };
}

/** Nothing in it comes from the test's expectation, not even which places will be compared. */
export function runRequest(job: Job, { takes }: Hello, isa: Isa): object {
  const { sources, init, limit } = job;
  return {
    type: 'run',
    profile: isa.profile ?? null,
    ...(takes === 'memory'
      ? memoryContents(job, isa)
      : { sources: writeSources(sources), memory: writeCells(init.memory) }),
    registers: writeValues([...init.registers].map(([{ name }, value]) => [name, value])),
    input: writeTextOrNumbers(init.input ?? []),
    steps: limit.steps,
  };
}

export function assembleRequest(isa: Isa, sources: readonly Source[]): object {
  return { type: 'assemble', profile: isa.profile ?? null, sources: writeSources(sources) };
}
