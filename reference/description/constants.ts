import { checkRoutine } from '../behaviour/check.js';
import { evaluatePure } from '../behaviour/compile.js';
import { unlessFault } from '../behaviour/operations.js';
import { constantScope } from '../behaviour/scope.js';
import type { Routine } from '../behaviour/tree.js';
import type { DocumentNode } from '../documents/node.js';
import { parseInteger } from '../text/numbers.js';
import { type Location, type Problems, quote, refuse } from '../text/problems.js';
import type { Source } from '../text/source.js';

const NAME = /^[A-Za-z_]\w*$/;
const RESERVED = ['pc', 'next', 'programEnd'];

/** Checks a name that behaviour must be able to use. */
export function checkedName(text: string, location: Location): string {
  if (!NAME.test(text)) {
    refuse(location, `${quote(text)} cannot be a name`, 'Use letters, digits and _, with no digit first.');
  }
  if (RESERVED.includes(text)) refuse(location, `the name ${quote(text)} is reserved`);
  return text;
}

/** Runs arithmetic outside any machine, where a division by zero is an error in the input. */
export function workOut(routine: Routine, values: readonly bigint[], location = routine.location): bigint {
  return unlessFault(() => evaluatePure(routine, values)) ?? refuse(location, 'this divides by zero');
}

/** A description's constants. Wherever it gives a number, it may give arithmetic on these. */
export class Constants {
  readonly values = new Map<string, bigint>();

  constructor(root: DocumentNode, overrides: ReadonlyMap<string, bigint>, problems: Problems) {
    for (const { key, value } of root.entriesOf('constants')) {
      problems.attempt(() => {
        this.values.set(checkedName(key.text, key.location), overrides.get(key.text) ?? this.value(value));
      });
    }
  }

  formula(source: Source, parameters: readonly string[]): Routine {
    return checkRoutine(source, parameters, constantScope(this.values), 'value');
  }

  value(node: DocumentNode): bigint {
    if (node.kind !== 'scalar' || parseInteger(node.text) !== undefined) return node.integer();
    return workOut(this.formula(node.source(), []), []);
  }

  between(node: DocumentNode, least: bigint, greatest: bigint): bigint {
    const value = this.value(node);
    if (value >= least && value <= greatest) return value;
    return refuse(node.location, `expected a number from ${least} to ${greatest}, found ${value}`);
  }

  count(node: DocumentNode, greatest: number): number {
    return Number(this.between(node, 1n, BigInt(greatest)));
  }
}
