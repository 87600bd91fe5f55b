import type { DraftLine } from '../../../../reference/generator/drafts/draft.js';
import type { TargetPair } from '../comparing/pair.js';
import {
  blanks,
  type Candidates,
  drops,
  foldings,
  relocations,
  renamings,
  simplifications,
  slices,
  straightenings,
  without,
} from './candidates.js';
import { type ShrinkLimits, ShrinkSearch, type Witness } from './search.js';

/** The first lines alone, with a halt after them if the ISA cannot do without. */
function prefix(search: ShrinkSearch, lines: readonly DraftLine[], length: number): DraftLine[] {
  const cut = without(lines, length);
  return search.validOf(cut) ? cut : [...cut, ...search.pair.repertoire.halts.slice(0, 1)];
}

/** Finds by halving where the program first goes wrong, and drops all that follows. */
async function cutShort(search: ShrinkSearch): Promise<void> {
  const { lines } = search;
  let [passing, failing] = [Math.max(search.pair.repertoire.opening.length - 1, 0), lines.length];
  while (failing - passing > 1 && !search.isSpent) {
    const middle = (passing + failing) >> 1;
    if ((await search.takeFirst([prefix(search, lines, middle)])) === 0) failing = middle;
    else passing = middle;
  }
}

async function dropRuns(search: ShrinkSearch): Promise<void> {
  const first = search.pair.repertoire.opening.length;
  const sizes = [32, 16, 8, 4, 2, 1];
  for (const size of sizes) {
    if (size > 1 && size * 2 > search.lines.length) continue;
    for (let end = search.lines.length; end > first; ) {
      const position = await search.takeFirst(drops(search.lines, first, size, end));
      end = position < 0 ? first : end - (position + 1) * size;
    }
  }
}

async function exhaust(search: ShrinkSearch, candidates: () => Candidates): Promise<void> {
  while ((await search.takeFirst(candidates())) >= 0);
}

/** The smallest program that could be reached from this one, and that fails in the same way. */
export async function shrink(pair: TargetPair, witness: Witness, bounds: ShrinkLimits): Promise<Witness> {
  const search = new ShrinkSearch(pair, witness, bounds);
  const { repertoire } = pair;
  const fromDraftRun = (make: typeof slices): Candidates => {
    const draftRun = search.runDraft();
    return draftRun ? make(draftRun, repertoire) : [];
  };
  if (!witness.isCutShort) await cutShort(search);
  for (let before: Witness | undefined; before !== search.best && !search.isSpent; ) {
    before = search.best;
    await search.takeFirst(fromDraftRun(slices));
    await search.takeFirst(fromDraftRun(straightenings));
    await dropRuns(search);
    await exhaust(search, () => fromDraftRun(foldings));
    await search.takeFirst(fromDraftRun(relocations));
    await exhaust(search, () => blanks(search.lines, repertoire.nop));
    // Operands are worth their runs only once no more lines will go.
    if (before !== search.best) continue;
    for (const position of search.lines.keys())
      await exhaust(search, () => simplifications(search.lines, position, repertoire));
  }
  await search.takeFirst(renamings(search.lines, repertoire));
  return search.best;
}
