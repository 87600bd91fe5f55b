import { traitsOf } from '../../behaviour/traits.js';
import type { Routine } from '../../behaviour/tree.js';
import { expressionsIn, partsOf, routinesFrom, within } from '../../behaviour/walk.js';
import type { Instruction, Isa } from '../../model/isa.js';
import { groupBy } from '../../text/group-by.js';
import type { Mutant } from '../model.js';
import { runnerOf, withBehaviours, withRoutines } from '../patch.js';
import { rewriter } from '../trees/rewrite.js';
import { code, sentenceAbout } from '../words.js';
import { editsOf, type RoutineEdit, sameEditIn } from './edits.js';
import { ownersOf } from './owners.js';

/** Edits that make one fault together. */
interface EditPlan {
  id: string;
  edits: [RoutineEdit, ...RoutineEdit[]];
  /** The instructions that have the fault, where the others that run the same code do not. */
  only?: Instruction[] | undefined;
}

function mutated(isa: Isa, plan: EditPlan): Isa {
  const edits = plan.edits.flatMap((edit) => sameEditIn(isa, edit) ?? []);
  const expressions = new Map(edits.flatMap((edit) => [...(edit.expressions ?? [])]));
  const statements = new Map(edits.flatMap((edit) => [...(edit.statements ?? [])]));
  const rewrite = rewriter(
    {
      expression: (node, original) => expressions.get(original) ?? node,
      statement: (node, original) => statements.get(original) ?? [node],
    },
    (routine) => edits.some(({ owner }) => routinesFrom(routine).includes(owner.routine)),
  );
  const names = plan.only?.map(({ name }) => name);
  if (!names) return withRoutines(isa, rewrite);
  return withBehaviours(isa, ({ name, behaviour }) =>
    names.includes(name) ? rewrite(behaviour) : behaviour,
  );
}

function usersOf({ edits, only }: EditPlan): string[] {
  return [...new Set((only ?? edits.flatMap(({ owner }) => owner.users)).map(({ name }) => name))];
}

function sentenceOf(plan: EditPlan): string {
  const [{ owner, predicate }] = plan.edits;
  if (owner.subject) return `${owner.subject} ${predicate}`;
  const isInFunction = !owner.instruction && !plan.only && !plan.edits[0].isControl;
  return sentenceAbout(usersOf(plan), predicate) + (isInFunction ? `, in ${code(owner.name)}` : '');
}

/** Whether a routine comes to a function by calls that no `if` of another function stands around. */
function alwaysCalls(routine: Routine, wanted: Routine, isInstruction: boolean): boolean {
  const expressions = isInstruction
    ? expressionsIn(routine.body)
    : routine.body.flatMap((node) => partsOf(node).expressions.flatMap(within));
  return expressions.some(
    (node) => node.kind === 'call' && (node.routine === wanted || alwaysCalls(node.routine, wanted, false)),
  );
}

/** Multiplying and dividing have hardware of their own, so a shared fault may spare them. */
function withoutSlow(instructions: Instruction[]): Instruction[] | undefined {
  const fast = instructions.filter((instruction) => !traitsOf(instruction).isSlow);
  return fast.length > 1 && fast.length < instructions.length ? fast : undefined;
}

function plansFor(edit: RoutineEdit): EditPlan[] {
  const { id, owner, isControl, isShared } = edit;
  const plans: EditPlan[] = [{ id, edits: [edit] }];
  if (!isControl || owner.users.length < 2) return plans;
  const callers = owner.users.filter(({ behaviour }) => alwaysCalls(behaviour, owner.routine, true));
  for (const caller of callers) {
    const name = ownersOf(owner.isa).find(({ instruction }) => instruction === caller)?.name;
    plans.push({ id: `${name}/${id}`, edits: [edit], only: [caller] });
  }
  const only = isShared ? withoutSlow(owner.users) : undefined;
  return only ? [...plans, { id: `alu/${id}`, edits: [edit], only }] : plans;
}

function sharedPlans(edits: RoutineEdit[]): EditPlan[] {
  const shared = edits.filter(({ isShared, owner }) => isShared && owner.instruction);
  return [...groupBy(shared, ({ predicate }) => predicate).values()]
    .filter((group) => group.some(({ owner }) => owner !== group[0].owner))
    .map((group) => ({ id: `all/${group[0].id}`, edits: group }));
}

/** Sentences that would be alike name their statement, and within one statement their place from the left. */
function sentencesOf(plans: readonly EditPlan[]): string[] {
  const isUnique = (sentence: string, all: string[]): boolean =>
    all.indexOf(sentence) === all.lastIndexOf(sentence);
  return plans
    .map(sentenceOf)
    .map((sentence, index, all) =>
      isUnique(sentence, all) ? sentence : `${sentence}, at ${plans[index]?.edits[0].context}`,
    )
    .map((sentence, index, all) => {
      if (isUnique(sentence, all)) return sentence;
      return `${sentence} (occurrence ${all.slice(0, index + 1).filter((each) => each === sentence).length})`;
    });
}

/** The mutants whose behaviour differs from the description's. */
export function behaviourMutants(isa: Isa): Mutant[] {
  const edits = ownersOf(isa).flatMap(editsOf);
  const plans = [...edits.flatMap(plansFor), ...sharedPlans(edits)];
  const sentences = sentencesOf(plans);
  return plans.map((plan, index): Mutant => {
    const instructions = usersOf(plan);
    return {
      id: plan.id,
      kind: plan.edits[0].kind,
      instructions,
      sentence: sentences[index] ?? '',
      isTiming: false,
      isReached: (marks) =>
        plan.edits.some(({ mark }) => marks.has(mark)) &&
        (!plan.only || instructions.some((name) => marks.has(name))),
      run: runnerOf((each) => mutated(each, plan)),
    };
  });
}
