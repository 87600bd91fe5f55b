import { traitsOf } from '../../behaviour/traits.js';
import type { Isa } from '../../model/isa.js';
import { memoize } from '../../text/memoize.js';
import { ownersOf } from '../behaviour/owners.js';
import type { Mutant } from '../model.js';
import { runnerOf, withBehaviours } from '../transplant.js';
import { listed, MOST_NAMED, sentenceAbout } from '../words.js';
import { jumpSlips, loadSlips, strayWriteSlips } from './control.js';
import { codeRule, type Exception, exceptionOf, falseOverflowSlips, raisingSlips } from './exceptions.js';
import type { Slip, Subject } from './slip.js';
import { fieldSlips, operationSlips } from './values.js';

interface Member {
  subject: Subject;
  slip: Slip;
}

/** Instructions that are wrong together. */
interface Plan {
  members: Member[];
  sentence: string;
}

function subjectsOf(isa: Isa): Subject[] {
  return ownersOf(isa).filter((owner): owner is Subject => owner.instruction !== undefined);
}

function exceptionsOf(isa: Isa): Exception[] {
  return subjectsOf(isa).flatMap((subject) => exceptionOf(subject) ?? []);
}

const membersOf = memoize((isa: Isa): Member[] => {
  const exceptions = exceptionsOf(isa);
  return subjectsOf(isa).flatMap((subject) => {
    const own = exceptions.find((each) => each.subject === subject);
    const slips = [
      ...[operationSlips, fieldSlips, jumpSlips, strayWriteSlips, loadSlips].flatMap((find) => find(subject)),
      ...(own ? raisingSlips(own, exceptions) : falseOverflowSlips(subject, exceptions)),
    ];
    return slips.map((slip) => ({ subject, slip }));
  });
});

function keyOf({ subject, slip }: Member): string {
  return `${subject.name}/${slip.rule}`;
}

function namesOf(members: readonly Member[]): string[] {
  return [...new Set(members.map(({ subject }) => subject.instruction.name))];
}

/** Each instruction alone, all of them, and those that share a unit. */
function sharingPlans(group: Member[]): Plan[] {
  const units = new Map<string, Member[]>();
  for (const member of group) {
    const { isSlow, jumps, loads, stores } = traitsOf(member.subject.instruction);
    const unit = String([isSlow, jumps, loads || stores]);
    units.set(unit, [...(units.get(unit) ?? []), member]);
  }
  const alone = group.filter(({ slip }) => !slip.aside).map((member) => [member]);
  // A sentence that cannot list its instructions would read as if it meant them all.
  const parts = [...units.values()].filter(({ length }) => length < group.length && length <= MOST_NAMED);
  const together = [group, ...parts].filter(({ length }) => length > 1);
  return [...alone, ...together].map((members) => {
    const asides = new Set(members.flatMap(({ slip }) => slip.aside ?? []));
    const sentence = sentenceAbout(namesOf(members), members[0]?.slip.predicate ?? '');
    return { members, sentence: [sentence, ...asides].join(', ') };
  });
}

function swappingPlans(isa: Isa): Plan[] {
  const taking = ({ subject }: Exception, { number }: Exception): Member[] =>
    membersOf(isa).filter((member) => member.subject === subject && member.slip.rule === codeRule(number));
  return exceptionsOf(isa).flatMap((first, index, all) =>
    all.slice(index + 1).flatMap((second) => {
      const members = [...taking(first, second), ...taking(second, first)];
      const sentence = `${listed(namesOf(members))} have their exception codes swapped`;
      return members.length > 0 ? [{ members, sentence }] : [];
    }),
  );
}

function plansOf(isa: Isa): Plan[] {
  const groups = new Map<string, Member[]>();
  for (const member of membersOf(isa)) {
    const { predicate } = member.slip;
    groups.set(predicate, [...(groups.get(predicate) ?? []), member]);
  }
  return [...[...groups.values()].flatMap(sharingPlans), ...swappingPlans(isa)];
}

function mutantOf({ members, sentence }: Plan): Mutant {
  const keys = members.map(keyOf);
  const instructions = namesOf(members);
  // The slips are found again, since a program may have chosen another width.
  const variant = (isa: Isa): Isa => {
    const chosen = membersOf(isa).filter((member) => keys.includes(keyOf(member)));
    return withBehaviours(isa, (instruction) => {
      const member = chosen.find(({ subject }) => subject.instruction === instruction);
      return member?.slip.behaviour() ?? instruction.behaviour;
    });
  };
  return {
    id: `suspect/${keys.join('+')}`,
    kind: members[0]?.slip.kind ?? 'operator',
    mistake: [...new Set(members.map(({ slip }) => slip.rule))].join(),
    instructions,
    sentence,
    isTiming: false,
    isReached: (marks) => instructions.some((name) => marks.has(name)),
    run: runnerOf(variant),
  };
}

/** Two mutants of one fault could never be told apart, and then neither would be named. */
function supersededBy({ members }: Plan, audited: readonly Mutant[]): Mutant[] {
  const rule = members[0]?.slip.supersedes;
  if (!rule || members.some(({ slip }) => slip.supersedes !== rule)) return [];
  const names = String(namesOf(members));
  const twins = audited.filter(
    ({ id, instructions }) => id.endsWith(`/${rule}`) && `${instructions}` === names,
  );
  return twins.length === 1 ? twins : [];
}

/** Adds the mutants of whole instructions to the audit's. */
export function withSuspects(isa: Isa, audited: readonly Mutant[]): Mutant[] {
  const plans = plansOf(isa);
  const superseded = new Set(plans.flatMap((plan) => supersededBy(plan, audited)));
  return [...audited.filter((mutant) => !superseded.has(mutant)), ...plans.map(mutantOf)];
}
