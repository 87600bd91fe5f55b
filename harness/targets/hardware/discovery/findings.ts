import type { Isa } from '../../../../reference/model/isa.js';
import type { Design } from '../sources/index.js';
import type { Hierarchy } from '../wired/design/hierarchy.js';
import type { Store } from '../wired/design/store.js';
import type { EndGuess } from './infer/end.js';
import type { Extras, General } from './infer/state.js';
import type { ReadPort } from './kit/kit.js';
import type { Layout } from './survey/bench.js';
import type { Guess } from './survey/guesses.js';

/** `unsure` is all that says nothing against the design. */
export type ObstacleKind = 'no-verilog' | 'unbuilt' | 'no-memory' | 'no-life' | 'stalled' | 'unsure';

/** How far discovery got with one top module. Each part is there only if the parts above it are. */
export interface Findings {
  /** Under the profile that the design follows. */
  isa: Isa;
  design?: Design | undefined;
  /** Source files that are left out of it. */
  excluded?: readonly string[] | undefined;
  hierarchy?: Hierarchy | undefined;
  layout?: Layout | undefined;
  /** The inputs and the array with which a probe ran. */
  guess?: Guess | undefined;
  general?: General | undefined;
  /** For the general registers that were not found. */
  readPort?: ReadPort | undefined;
  data?: Store | undefined;
  extras?: Extras | undefined;
  /** Set once the whole has been confirmed on the bench that runs the tests. */
  end?: EndGuess | undefined;
  /** Why it got no further. */
  obstacle?: { kind: ObstacleKind; message: string; details: string } | undefined;
}

export function stopped(findings: Findings, kind: ObstacleKind, message: string, details = ''): Findings {
  return { ...findings, obstacle: { kind, message, details } };
}

export function progressOf({ hierarchy, layout, guess, general, end }: Findings): number {
  return [hierarchy, layout?.codeStores[0], guess, general?.paths.size, end].filter(Boolean).length;
}
