import { resolve } from 'node:path';
import { readSource } from '../../../../reference/text/source.js';
import { BuildFailure } from '../../../model/target.js';
import type { VerilogContext } from '../context.js';
import { type Design, findDesigns, formatMessage, type Message, type SourceIndex } from '../sources/index.js';
import { makeLocator, stem } from '../sources/places.js';
import { lineOfOpenComment } from '../sources/scan/clean.js';
import { type Bench, loadBench } from '../standard/bench.js';
import { rootsOf, wireDesign } from '../standard/ports.js';
import { elaborate } from '../wired/design/elaborate.js';

const SYNTAX_ERROR = /syntax error|invalid port declaration/;

function designsFor(bench: Bench, index: SourceIndex): Design[] {
  return findDesigns(index, rootsOf(bench), { usualPlaces: bench.usualPlaces });
}

/** Whether a design has the modules and ports of its ISA's standard bench, so that it needs no wiring. */
export function fitsStandardBench({ isa, index }: VerilogContext): boolean {
  if (isa.bench === undefined) return false;
  const bench = loadBench(isa.bench, isa);
  return designsFor(bench, index).some((design) => wireDesign(design, bench).misfits.length === 0);
}

/** Why a file that is named after a module defines none. */
function whyUndefined(module: string, { folder, units }: SourceIndex): Message[] {
  const blank = [...units.values()].filter(
    ({ file, definitions }) => stem(file) === module && definitions.length === 0,
  );
  return blank.flatMap(({ file, text, origins, faults }): Message[] => {
    const fault = faults.find(({ fatal }) => fatal);
    if (fault) return [{ place: fault.place, text: `error: ${fault.text}` }];
    const line = lineOfOpenComment(readSource(resolve(folder, file)).text);
    if (line !== undefined) return [{ place: { file, line }, text: 'error: this comment is never closed' }];
    const end = /\bendmodule\b/.exec(text);
    if (!end) return [];
    const place = makeLocator(text, origins)(end.index);
    return [{ place, text: `error: no "module ${module}" comes before this endmodule` }];
  });
}

/** A slip in a header hides a module or its ports. It says more than what discovery made of the other modules. */
export async function findBrokenHeader(context: VerilogContext): Promise<BuildFailure | undefined> {
  const { isa, index } = context;
  if (isa.bench === undefined) return undefined;
  const bench = loadBench(isa.bench, isa);
  const [design] = designsFor(bench, index);
  if (!design) return undefined;
  const absent = Object.values(bench.modules).filter((module) => !design.modules.has(module));
  const slips = absent.flatMap((module) => whyUndefined(module, index));
  if (slips.length > 0) {
    return new BuildFailure('the design does not compile', slips.map(formatMessage).join('\n'));
  }
  if (absent.length > 0) return undefined;
  try {
    await elaborate(design, [], context);
    return undefined;
  } catch (error) {
    if (!(error instanceof BuildFailure)) throw error;
    return SYNTAX_ERROR.test(error.details) ? error : undefined;
  }
}

/** The likely causes of the standard bench's modules being missing, such as a name in the wrong case. */
export function hintsOnMissingParts({ isa, index }: VerilogContext): string[] {
  if (isa.bench === undefined) return [];
  const [design] = designsFor(loadBench(isa.bench, isa), index);
  return (design?.missing ?? []).filter(({ hint }) => hint !== undefined).map(formatMessage);
}
