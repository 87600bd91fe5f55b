import { generate, type ValidProgram } from '../../../../reference/generator/generate.js';
import type { Repertoire } from '../../../../reference/generator/learning/repertoire.js';
import type { Style } from '../../../../reference/generator/writing/writer.js';
import { refuse } from '../../../../reference/text/problems.js';
import { expectedOf } from '../../../model/expectation.js';
import type { FinalState, Session, Wanted } from '../../../model/target.js';
import { NOTHING } from '../../../model/target.js';
import { jobFor, runJob } from './job.js';

const PLAIN: Style = { length: 6, input: false, faults: false };
const RICH: Style = { length: 30, input: true, faults: true };
const RICH_PROGRAMS = 40;

/** What both targets can show and take. It is plain data. */
export interface Capabilities {
  registers: readonly string[];
  /** `stored` is only the cells that the reference stores to. */
  memory: 'whole' | 'stored' | 'none';
  output: boolean;
  input: boolean;
  faults: boolean;
}

export interface PairSide {
  name: string;
  session: Session;
}

/** Asks targets for one thing at a time. One that crashes has not refused, and the campaign will report it. */
class CapabilityProbe {
  refusal = 'its records were empty';

  constructor(
    private readonly repertoire: Repertoire,
    private readonly sides: readonly PairSide[],
  ) {}

  async gives(
    valid: ValidProgram | undefined,
    asked: Partial<Wanted>,
    has: (state: FinalState) => boolean,
  ): Promise<boolean> {
    if (!valid) return false;
    for (const { name, session } of this.sides) {
      const outcome = await runJob(session, jobFor(this.repertoire, valid, { ...NOTHING, ...asked }));
      if (outcome.kind === 'unsupported') this.refusal = `${name}: ${outcome.message}`;
      if (outcome.kind === 'unsupported' || (outcome.kind === 'finished' && !has(outcome.state)))
        return false;
    }
    return true;
  }

  async registers(valid: ValidProgram, names: readonly string[]): Promise<string[]> {
    const hasAll = (state: FinalState): boolean => names.every((name) => state.registers.has(name));
    if (names.length === 0 || (await this.gives(valid, { registers: names }, hasAll))) return [...names];
    if (names.length === 1) return [];
    const half = names.length >> 1;
    return [
      ...(await this.registers(valid, names.slice(0, half))),
      ...(await this.registers(valid, names.slice(half))),
    ];
  }

  async memory(valid: ValidProgram): Promise<Capabilities['memory']> {
    if (await this.gives(valid, { wholeMemory: true }, ({ isWholeMemory }) => isWholeMemory)) return 'whole';
    return (await this.gives(valid, { memory: [0n] }, ({ memory }) => memory.has(0n))) ? 'stored' : 'none';
  }
}

/** Finds what can be compared by trying it, since a target tells only what it cannot do for a given job. */
export async function probeCapabilities(
  repertoire: Repertoire,
  sides: readonly PairSide[],
): Promise<Capabilities> {
  const [plain] = generate(repertoire, PLAIN, 0, 1);
  if (!plain)
    refuse(undefined, `no program for ${repertoire.isa.name} could be written that ends and is portable`);
  const probe = new CapabilityProbe(repertoire, sides);
  const all = expectedOf(plain.reference);
  const registers = await probe.registers(plain, [...all.registers.keys()]);
  const memory = await probe.memory(plain);
  const output =
    all.output !== undefined &&
    (await probe.gives(plain, { output: true }, (state) => state.output !== undefined));
  if (registers.length === 0 && memory === 'none' && !output) {
    refuse(undefined, `the targets show nothing that can be compared: ${probe.refusal}`);
  }
  const asked = { registers, output };
  const rich = generate(repertoire, RICH, 0, RICH_PROGRAMS);
  const reading = rich.find(
    ({ draft, reference }) => draft.input !== undefined && reference.fault === undefined,
  );
  const faulting = rich.find(
    ({ draft, reference }) => draft.input === undefined && reference.fault !== undefined,
  );
  const input = !reading || (await probe.gives(reading, asked, () => true));
  const faults = await probe.gives(faulting, { ...asked, fault: true }, () => true);
  return { registers, memory, output, input, faults };
}

/** What goes unchecked, so that a quiet campaign is not taken for more than it is. */
export function blindSpots({ isa }: Repertoire, capabilities: Capabilities): string[] {
  const unseen = isa.registers.filter(
    ({ name, isTransient }) => !isTransient && !capabilities.registers.includes(name),
  );
  const spots = [
    unseen.length > 0 && `These registers are not compared: ${unseen.map(({ name }) => name).join(', ')}.`,
    capabilities.memory === 'none' && 'Memory is not compared.',
    capabilities.memory === 'stored' && 'Only the cells that the reference stores to are compared.',
    isa.io !== 'none' && !capabilities.output && 'Output is not compared.',
    !capabilities.input && 'Programs are given no input.',
  ];
  return spots.filter((spot) => spot !== false);
}
