import type { ValidProgram } from '../../../reference/generator/generate.js';
import type { Isa } from '../../../reference/model/isa.js';
import type { Mutant } from '../../../reference/mutants/mutants.js';
import { expectedOf } from '../../model/expectation.js';
import type { Target } from '../../model/target.js';
import { emulatedSession, referenceTarget } from '../../targets/reference.js';
import { DEFAULT_SETTINGS } from '../fuzzing/batch.js';
import type { Capabilities } from '../fuzzing/comparing/capabilities.js';
import { openPair, runOnBoth } from '../fuzzing/comparing/pair.js';
import { findingOf } from '../fuzzing/findings/finding.js';
import { testLines } from '../fuzzing/findings/suite-file.js';
import { shrink } from '../fuzzing/shrinking/shrink.js';

const NEVER = (): boolean => false;

/** A mutant in the place of an implementation. */
export function mutantTarget(mutant: Mutant): Target {
  return { name: mutant.id, open: async () => emulatedSession(mutant.run) };
}

function allCapabilities({ reference }: ValidProgram): Capabilities {
  const { registers, output } = expectedOf(reference);
  return {
    registers: [...registers.keys()],
    memory: 'whole',
    output: output !== undefined,
    input: true,
    faults: true,
  };
}

/** Shrinks a program on which the mutant goes wrong, and writes it as an item of a suite's `tests`. */
export async function testThatKills(
  isa: Isa,
  mutant: Mutant,
  valid: ValidProgram,
): Promise<string[] | undefined> {
  const capabilities = allCapabilities(valid);
  const pair = await openPair(isa, mutantTarget(mutant), referenceTarget, { capabilities });
  try {
    const { failure } = await runOnBoth(pair, valid);
    if (!failure) return undefined;
    const bounds = { attempts: DEFAULT_SETTINGS.shrinkAttempts, avoided: new Set<string>(), isOver: NEVER };
    const shrunk = await shrink(pair, { valid, failure }, bounds);
    const { test, isConfirmed } = await findingOf(pair, shrunk, mutant.id, NEVER);
    return isConfirmed
      ? testLines(`not a processor whose ${mutant.sentence} (${mutant.id})`, test)
      : undefined;
  } finally {
    await pair.close();
  }
}
