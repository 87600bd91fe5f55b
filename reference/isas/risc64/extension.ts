import { assembleUnit, programOf } from '../../assembler/assemble.js';
import type { SourceStatement } from '../../assembler/statements.js';
import { locate } from '../../assembler/tokens.js';
import type { Extension } from '../../model/extension.js';
import type { Isa } from '../../model/isa.js';
import type { Program } from '../../model/program.js';
import { Problems, quote } from '../../text/problems.js';
import type { Source } from '../../text/source.js';
import { expandArguments } from './arguments.js';
import { readExecutable, writeExecutable } from './executable.js';
import { preprocess } from './preprocessor.js';
import { attachSystemCalls, SYSTEM_CALL_DEVICES } from './system-calls.js';

const LABEL = /^[A-Za-z_]\w*$/;

function checkLabels(statements: readonly SourceStatement[], problems: Problems): void {
  for (const label of statements.flatMap(({ labels }) => labels)) {
    if (LABEL.test(label.text)) continue;
    const advice = 'Use letters, digits and _, with no digit first.';
    problems.add(locate(label), `${quote(label.text)} cannot be a label`, advice);
  }
}

function assemble(sources: readonly Source[], isa: Isa): Program {
  const problems = new Problems();
  const statements = expandArguments(preprocess(sources, isa, problems), isa, problems);
  checkLabels(statements, problems);
  return programOf(assembleUnit(statements, isa, problems), isa);
}

export const risc64: Extension = {
  readsLines: true,
  devices: SYSTEM_CALL_DEVICES,
  attach: attachSystemCalls,
  assemble,
  readImage: readExecutable,
  formats: { executable: { kind: 'image', endings: ['.bin'], write: writeExecutable } },
};
