import { resolve } from 'node:path';
import { readSource } from '../../../../reference/text/source.js';
import { BuildFailure } from '../../../model/target.js';
import type { VerilogContext } from '../context.js';
import { type ConnectedDesign, connectDesigns } from '../presets/connect.js';
import { presetOf } from '../presets/load.js';
import { elaborate } from '../rig/instances.js';
import { formatMessage, type Message, type SourceIndex } from '../sources/index.js';
import { makeLocator, stem } from '../sources/places.js';
import { lineOfOpenComment } from '../sources/scan/clean.js';

const SYNTAX_ERROR = /syntax error|invalid port declaration/;

/** None if the ISA has no standard bench. */
function designsFor({ isa, index }: VerilogContext): ConnectedDesign[] {
  const preset = presetOf(isa);
  return preset ? connectDesigns(index, preset) : [];
}

/** Whether a design has the modules and ports of its ISA's standard bench, so that it needs no wiring. */
export function fitsStandardBench(context: VerilogContext): boolean {
  return designsFor(context).some(({ misfits }) => misfits.length === 0);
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

/** A mistake in a header hides a module or its ports. It says more than what discovery made of the other modules. */
export async function findBrokenHeader(context: VerilogContext): Promise<BuildFailure | undefined> {
  const design = designsFor(context)[0]?.design;
  if (!design) return undefined;
  const absent = design.roots.filter(({ name }) => !design.modules.has(name));
  const mistakes = absent.flatMap(({ name }) => whyUndefined(name, context.index));
  if (mistakes.length > 0) {
    return new BuildFailure('the design does not compile', mistakes.map(formatMessage).join('\n'));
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
export function hintsOnMissingParts(context: VerilogContext): string[] {
  const missing = designsFor(context)[0]?.design.missing ?? [];
  return missing.filter(({ hint }) => hint !== undefined).map(formatMessage);
}
