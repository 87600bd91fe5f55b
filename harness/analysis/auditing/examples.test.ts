import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { assemble } from '../../../reference/assembler/assemble.js';
import { emulate } from '../../../reference/emulator/emulate.js';
import { generate } from '../../../reference/generator/generate.js';
import { repertoireOf } from '../../../reference/generator/learning/repertoire.js';
import { loadIsa } from '../../../reference/loading/load.js';
import { mutantsOf } from '../../../reference/mutants/mutants.js';
import { stepsAllowed } from '../../../reference/mutants/steps.js';
import { folderWith } from '../../../reference/testing/files.js';
import { packagePath } from '../../../reference/text/paths.js';
import { compareState } from '../../model/compare.js';
import { expectedOf, wantedBy } from '../../model/expectation.js';
import { loadTarget } from '../../targets/load.js';
import { runFails } from '../../targets/reference.js';
import { jobFor } from '../fuzzing/comparing/job.js';

const PROGRAMS = 2;

const TWINS = {
  ece350: {
    NO_MEMORY_BYPASS: 'stale/memory-stage',
    NO_WRITEBACK_BYPASS: 'stale/write-back-stage',
    BYPASS_R0: 'forward/fixed>any@1+2',
    STALE_BEX: 'stale/any>bex.r30@1+2',
    NO_LOAD_STALL: 'stall/address',
    NO_SQUASH: 'squash/any@1+2',
    SRA_ZERO_FILL: '`sra` fills with zeros',
    UNSIGNED_BLT: '`blt` compares without sign',
    WRITABLE_R0: 'register-file/writable',
    OVERFLOW_WRITES_RD: '`add`, `sub` and `addi` never detect an overflow',
  },
  'mips-lite': {
    ZERO_EXTEND_IMMEDIATE: '`addi` does not sign-extend the immediate',
    ZERO_EXTEND_LOAD: '`lw` does not sign-extend what it loads',
    UNSIGNED_SLT: '`slt` compares without sign',
    UNSIGNED_BGT: '`bgt` compares without sign',
    BGT_OR_EQUAL: '`bgt` takes equal values for greater',
    SLL_SWAPPED: '`sll` has its operands swapped',
    JR_BYTE_ADDRESS: '`jr` takes its target for a byte address, and divides it by 4',
    WRITABLE_ZERO: '`zero` keeps what is written to it',
  },
  bag: {
    ZERO_EXTEND_IMMEDIATE: '`lw`, `sw` and `addi` do not sign-extend the immediate',
    UNSIGNED_SLT: '`slt_0` and `slt_1` compare without sign',
    SR_ZERO_FILL: '`sr` fills with zeros',
    ADD_WRITES_RT: '`add` writes `R[rt]` in place of `R[rs]`',
    BEQ_IGNORES_SLT_1: '`beq` takes `slt_1` for 0',
    OFFSET_FROM_NEXT: '`beq` and `jal` count the offset from the next instruction',
    SP_RESETS_TO_ZERO: '`sp` starts at 0 in place of 0xFF',
  },
};

/** Hardware goes on to run the zero words after a program, and those write to the zero register. */
const CHANGED_AFTER_THE_END = { WRITABLE_ZERO: ['zero'] };

const WRITTEN = {
  // A bubble of this design writes to r0 too, so the program has no jump and no load.
  // It clears r0 again, or the zero words after it would double r0 for ever.
  WRITABLE_R0:
    'nop; addi $0, $0, 5; addi $1, $0, 1; addi $2, $0, 1; addi $3, $0, 1; addi $4, $0, 1; and $0, $5, $5; setx 0; setx 0',
  // Random programs with this fault jump backwards, and never end.
  JR_BYTE_ADDRESS: `nop; addi $t0, $0, 16; jr $t0; addi $t1, $0, 1; addi $t2, $0, 2${'; nop'.repeat(12)}`,
};

function written(isa, mutant, text) {
  const program = assemble(isa, text.replaceAll('; ', '\n'));
  const [reference, mutated] = [emulate(program), mutant.run(program)];
  expect(runFails(mutated, expectedOf(reference))).toBe(true);
  return { draft: { lines: [] }, program, reference, mutated };
}

/** Random programs on which the mutant goes wrong, and yet runs off the end where the reference does. */
function showing(repertoire, mutant) {
  const style = { length: 50, focus: mutant.instructions, input: false, faults: false };
  const found = [];
  for (let seed = 0; seed < 60 && found.length < PROGRAMS; seed++) {
    for (const valid of generate(repertoire, style, seed, 4)) {
      const { program, reference } = valid;
      const mutated = mutant.run(program, { steps: stepsAllowed(reference.steps) });
      const leavesAlike =
        [mutated, reference].every(({ ending }) => ending === 'end-of-program') &&
        mutated.machine.pc === reference.machine.pc;
      if (leavesAlike && runFails(mutated, expectedOf(reference))) found.push({ ...valid, mutated });
    }
  }
  return found.slice(0, PROGRAMS);
}

describe.each(Object.keys(TWINS))(
  'each switch of the %s example has a mutant that ends as the Verilog does',
  (id) => {
    it.each(Object.entries(TWINS[id]))('%s', async (fault, twin) => {
      const isa = loadIsa(id);
      const repertoire = repertoireOf(isa);
      const mutant = mutantsOf(isa).find((each) => each.id === twin || each.sentence === twin);
      const programs = WRITTEN[fault] ? [written(isa, mutant, WRITTEN[fault])] : showing(repertoire, mutant);
      expect(programs.length).toBeGreaterThan(0);

      const file = {
        kind: 'verilog',
        sources: [packagePath('examples', id)],
        defines: { [`FAULT_${fault}`]: 1 },
      };
      const target = await loadTarget(
        join(folderWith({ 'target.yaml': JSON.stringify(file) }), 'target.yaml'),
      );
      const session = await target.open(isa, { sandbox: 'off', jobs: 1, hidden: [], note: () => {} });
      try {
        for (const valid of programs) {
          const expected = expectedOf(valid.mutated);
          for (const name of CHANGED_AFTER_THE_END[fault] ?? []) expected.registers.delete(name);
          const outcome = await session.run(jobFor(repertoire, valid, wantedBy(expected)));
          expect(outcome.kind, outcome.message).toBe('finished');
          expect(compareState(expected, outcome.state, valid.program)).toEqual({
            differences: [],
            missing: [],
          });
        }
      } finally {
        await session.close();
      }
    });
  },
);
