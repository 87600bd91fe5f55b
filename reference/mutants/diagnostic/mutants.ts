import { traitsOf } from '../../behaviour/traits.js';
import type { Isa } from '../../model/isa.js';
import { groupBy } from '../../text/group-by.js';
import { memoize } from '../../text/memoize.js';
import { type InstructionOwner, isInstructionOwner, ownersOf } from '../behaviour/owners.js';
import type { Mutant } from '../model.js';
import { runnerOf, withBehaviours } from '../patch.js';
import { listed, MOST_NAMED, sentenceAbout } from '../words.js';
import { jumpMutations, loadMutations, strayWriteMutations } from './control.js';
import {
  codeRule,
  type Exception,
  exceptionOf,
  falseOverflowMutations,
  raisingMutations,
} from './exceptions.js';
import type { Mutation } from './mutation.js';
import { fieldMutations, operationMutations } from './values.js';

const FINDERS = [operationMutations, fieldMutations, jumpMutations, strayWriteMutations, loadMutations];

interface OwnedMutation {
  owner: InstructionOwner;
  mutation: Mutation;
}

/** Instructions that are wrong together. */
interface MutationGroup {
  members: OwnedMutation[];
  sentence: string;
}

function exceptionsOf(isa: Isa): Exception[] {
  const owners = ownersOf(isa).filter(isInstructionOwner);
  return owners.flatMap((owner) => exceptionOf(owner) ?? []);
}

const membersOf = memoize((isa: Isa): OwnedMutation[] => {
  const exceptions = exceptionsOf(isa);
  const owners = ownersOf(isa).filter(isInstructionOwner);
  return owners.flatMap((owner) => {
    const own = exceptions.find((each) => each.owner === owner);
    const mutations = [
      ...FINDERS.flatMap((find) => find(owner)),
      ...(own ? raisingMutations(own, exceptions) : falseOverflowMutations(owner, exceptions)),
    ];
    return mutations.map((mutation) => ({ owner, mutation }));
  });
});

function mutationKey({ owner, mutation }: OwnedMutation): string {
  return `${owner.name}/${mutation.rule}`;
}

function namesOf(members: readonly OwnedMutation[]): string[] {
  return [...new Set(members.map(({ owner }) => owner.instruction.name))];
}

/** Each instruction alone, all of them, and those that share a unit. */
function sharingGroups(group: OwnedMutation[]): MutationGroup[] {
  const units = groupBy(group, ({ owner }) => {
    const { isSlow, jumps, loads, stores } = traitsOf(owner.instruction);
    return String([isSlow, jumps, loads || stores]);
  });
  const alone = group.filter(({ mutation }) => !mutation.aside).map((member) => [member]);
  // A sentence that cannot list its instructions would read as if it meant them all.
  const parts = [...units.values()].filter(({ length }) => length < group.length && length <= MOST_NAMED);
  const together = [group, ...parts].filter(({ length }) => length > 1);
  return [...alone, ...together].map((members) => {
    const asides = new Set(members.flatMap(({ mutation }) => mutation.aside ?? []));
    const sentence = sentenceAbout(namesOf(members), members[0]?.mutation.predicate ?? '');
    return { members, sentence: [sentence, ...asides].join(', ') };
  });
}

function swappingGroups(isa: Isa): MutationGroup[] {
  const taking = ({ owner }: Exception, { number }: Exception): OwnedMutation[] =>
    membersOf(isa).filter((member) => member.owner === owner && member.mutation.rule === codeRule(number));
  return exceptionsOf(isa).flatMap((first, index, all) =>
    all.slice(index + 1).flatMap((second) => {
      const members = [...taking(first, second), ...taking(second, first)];
      const sentence = `${listed(namesOf(members))} have their exception codes swapped`;
      return members.length > 0 ? [{ members, sentence }] : [];
    }),
  );
}

function mutationGroupsOf(isa: Isa): MutationGroup[] {
  const groups = groupBy(membersOf(isa), ({ mutation }) => mutation.predicate);
  return [...[...groups.values()].flatMap(sharingGroups), ...swappingGroups(isa)];
}

function mutantOf({ members, sentence }: MutationGroup): Mutant {
  const keys = members.map(mutationKey);
  const instructions = namesOf(members);
  // The mutations are found again, since a program may have chosen another width.
  const patch = (isa: Isa): Isa => {
    const chosen = membersOf(isa).filter((member) => keys.includes(mutationKey(member)));
    return withBehaviours(isa, (instruction) => {
      const member = chosen.find(({ owner }) => owner.instruction === instruction);
      return member?.mutation.behaviour() ?? instruction.behaviour;
    });
  };
  return {
    id: `suspect/${keys.join('+')}`,
    kind: members[0]?.mutation.kind ?? 'operator',
    mistake: [...new Set(members.map(({ mutation }) => mutation.rule))].join(),
    instructions,
    sentence,
    isTiming: false,
    isReached: (marks) => instructions.some((name) => marks.has(name)),
    run: runnerOf(patch),
  };
}

/** Two mutants of one fault could never be told apart, and then neither would be named. */
function supersededBy({ members }: MutationGroup, audited: readonly Mutant[]): Mutant[] {
  const rule = members[0]?.mutation.supersedes;
  if (!rule || members.some(({ mutation }) => mutation.supersedes !== rule)) return [];
  const names = String(namesOf(members));
  const twins = audited.filter(
    ({ id, instructions }) => id.endsWith(`/${rule}`) && `${instructions}` === names,
  );
  return twins.length === 1 ? twins : [];
}

/** Adds the mutants of whole instructions to the audit's. */
export function withInstructionMutants(isa: Isa, audited: readonly Mutant[]): Mutant[] {
  const groups = mutationGroupsOf(isa);
  const superseded = new Set(groups.flatMap((group) => supersededBy(group, audited)));
  return [...audited.filter((mutant) => !superseded.has(mutant)), ...groups.map(mutantOf)];
}
