import { emulate } from '../../reference/emulator/emulate.js';
import { loadIsa } from '../../reference/loading/load.js';
import type { Decoded, Isa } from '../../reference/model/isa.js';
import type { Program } from '../../reference/model/program.js';
import { memoize } from '../../reference/text/memoize.js';
import { refuse } from '../../reference/text/problems.js';
import type { Session, Target } from '../model/target.js';
import { describesIsa, peekAt } from '../suites/documents.js';
import { pathKind } from '../system/folders.js';
import { emulatedSession } from './reference.js';

/** The same cells, or the same instructions by name, for another description to run. */
function transplant(program: Program, isa: Isa): Program {
  const segments = program.segments.map((segment) => ({
    ...segment,
    memory: segment.memory === program.isa.code ? isa.code : isa.data,
  }));
  const listed = [...(program.instructions ?? [])].flatMap(([address, decoded]): [bigint, Decoded][] => {
    const instruction = isa.instructions.find(({ name }) => name === decoded.instruction.name);
    return instruction ? [[address, { instruction, values: decoded.values }]] : [];
  });
  return { ...program, isa, segments, instructions: program.instructions && new Map(listed) };
}

function sessionOn(own: Isa, opened: Isa): Session {
  /** A program may have chosen its own width or sizes, and those choices hold here too. */
  const specialised = memoize((isa: Isa) => {
    const chosen = [...isa.constants].filter(([name, value]) => opened.constants.get(name) !== value);
    return chosen.length > 0 ? own.specialise(new Map(chosen)) : own;
  });
  return emulatedSession((program, options) =>
    emulate(transplant(program, specialised(program.isa)), options),
  );
}

function checkAlike(own: Isa, opened: Isa, name: string): void {
  const layout = (isa: Isa): string => String([isa.isEncoded, isa.code.width, isa.data.width]);
  if (layout(own) !== layout(opened)) {
    refuse(
      undefined,
      `${name} cannot run programs for ${opened.name}`,
      'Their memories have cells of different widths.',
    );
  }
}

export function isDescription(name: string): boolean {
  if (!/\.ya?ml$/i.test(name) || pathKind(name) !== 'file') return false;
  const root = peekAt(name);
  return !root.has('kind') && describesIsa(root);
}

/**
 * The reference emulator, running programs by the behaviours of the description at this path.
 * If a profile was chosen for the programs and it has that profile, it takes it too.
 */
export function descriptionTarget(name: string): Target {
  const plain = loadIsa(name);
  return {
    name,
    async open(opened): Promise<Session> {
      const { profile } = opened;
      const isOffered =
        profile !== plain.profile && profile?.split(',').every((each) => plain.profiles.has(each));
      const isChosen = isOffered && profile !== loadIsa(opened.file).profile;
      const own = isChosen ? loadIsa(name, { profile }) : plain;
      checkAlike(own, opened, name);
      return sessionOn(own, opened);
    },
  };
}
