import { emulate } from '../../../../reference/emulator/emulate.js';
import { isSameLine } from '../../../../reference/generator/drafts/draft.js';
import { listingOf } from '../../../../reference/generator/drafts/print.js';
import { type ValidProgram, validProgramOf } from '../../../../reference/generator/generate.js';
import type { Isa } from '../../../../reference/model/isa.js';
import { stepsAllowed } from '../../../../reference/mutants/steps.js';
import { hex } from '../../../../reference/text/numbers.js';
import { compareState, memoryPlace } from '../../../model/compare.js';
import { expectedOf } from '../../../model/expectation.js';
import { firstDifferences } from '../../../running/verdict.js';
import { finalStateOf } from '../../../targets/reference.js';
import { type PairFailure, runOnBoth, type TargetPair } from '../comparing/pair.js';
import { referenceWrites, storedAddresses } from '../comparing/writes.js';
import type { Witness } from '../shrinking/search.js';

/** A test of a suite, as plain data. Numbers are in hex. */
export interface FoundTest {
  program: string;
  input?: string | string[] | undefined;
  steps: number;
  registers: Record<string, string>;
  memory: Record<string, string>;
  output?: string | string[] | undefined;
  fault?: string | undefined;
}

/** A shrunk program on which two targets differ. It is plain data. */
export interface FuzzFinding extends Omit<PairFailure, 'expected'> {
  shape: string;
  /** How many instructions the program has, nops apart. */
  size: number;
  /** It failed again when its text was assembled and run. A target that is not repeatable may not. */
  isConfirmed: boolean;
  test: FoundTest;
}

function plain(values: string | readonly bigint[] | undefined): string | string[] | undefined {
  return typeof values === 'object' ? values.map((value) => hex(value)) : values;
}

/** A device may read the input in its own way, so only a run without it can tell. */
function needsInput({ program, draft, reference }: ValidProgram): boolean {
  if (draft.input === undefined) return false;
  const bare = emulate(program, { steps: reference.steps + 1 });
  const differs = compareState(expectedOf(reference), finalStateOf(bare), program).differences.length > 0;
  return differs || reference.machine.ports.position > 0;
}

/** The test expects what differed and what the program writes, so that it is short and still says what is right. */
function testOf({ valid, failure }: Witness, program: string, isa: Isa): FoundTest {
  const { expected, differences } = failure;
  const wrong = new Set(differences.map(({ place }) => place));
  const writes = referenceWrites(valid);
  const written = new Set(writes.map(({ place }) => place));
  const named = [...expected.registers].filter(([name]) => wrong.has(name) || written.has(name));
  const registers = named.length > 0 || wrong.size > 0 ? named : [...expected.registers];
  const strays = differences.flatMap(({ kind, place }) =>
    kind === 'memory' ? [BigInt(place.slice('memory['.length, -1))] : [],
  );
  const isKnown = (address: bigint): boolean =>
    expected.isWholeMemory || expected.memory.has(address) || wrong.has(memoryPlace(address));
  const addresses = [...new Set([...storedAddresses(writes), ...strays])].filter(isKnown);
  const widthOf = (name: string): number => isa.registers.find((each) => each.name === name)?.width ?? 0;
  const hasOutput = differences.some(({ kind }) => kind === 'output') || (expected.output?.length ?? 0) > 0;
  return {
    program,
    input: plain(valid.draft.input),
    steps: stepsAllowed(valid.reference.steps),
    registers: Object.fromEntries(registers.map(([name, value]) => [name, hex(value, widthOf(name))])),
    memory: Object.fromEntries(
      addresses.map((each) => [hex(each), hex(expected.memory.get(each) ?? 0n, isa.data.width)]),
    ),
    output: hasOutput || registers.length + addresses.length === 0 ? plain(expected.output) : undefined,
    fault: expected.fault,
  };
}

/** Prints a witness, and runs the printed text, since that is what will be replayed. */
export async function findingOf(
  pair: TargetPair,
  witness: Witness,
  shape: string,
  isOver: () => boolean,
): Promise<FuzzFinding> {
  const { repertoire } = pair;
  const { isa, nop } = repertoire;
  const { lines, input } = witness.valid.draft;
  const listing = listingOf(isa, lines);
  if (!listing) throw new Error(`A program for ${isa.name} could not be printed.`);

  const valid = validProgramOf(
    repertoire,
    { lines, input: needsInput(witness.valid) ? input : undefined },
    listing.program,
  );
  const again = valid && !isOver() ? (await runOnBoth(pair, valid)).failure : undefined;
  const final = valid && again && !isOver() ? { valid, failure: again } : witness;
  const { kind, side, message, differences, log } = final.failure;
  return {
    shape,
    kind,
    side,
    message,
    differences: firstDifferences(differences),
    log: log || undefined,
    size: lines.filter((line) => !isSameLine(line, nop)).length,
    isConfirmed: again !== undefined || isOver(),
    test: testOf(final, listing.text, isa),
  };
}
