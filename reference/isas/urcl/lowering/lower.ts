import { locate } from '../../../assembler/tokens.js';
import type { Lowering, Program } from '../../../model/program.js';
import { InputError, type Location, type Problem, refuse, resultOrRefusal } from '../../../text/problems.js';
import { type Source, sourceFromText } from '../../../text/source.js';
import type { ParsedUrcl } from '../front/parse.js';
import { assembleUrcl, type UrclProgram } from '../front/program.js';
import { printProgram } from '../print.js';
import { handlesCodeAddresses, lossInRun } from './losses.js';
import { type Translated, translate } from './translate.js';
import type { Level } from './translator.js';

/** The lowered text. Its places are those of the statements that were written, so that messages point there. */
function sourceOf({ lines }: Translated, file: string): Source {
  const plain = sourceFromText(`${lines.map(({ text }) => text).join('\n')}\n`, file);
  return {
    ...plain,
    locate(line: number, column: number): Location {
      const origin = lines[line - 1]?.origin;
      return origin ? locate(origin) : plain.locate(line, column);
    },
  };
}

/** What spoils the translation for every run. */
function obstacleIn(translated: Translated, level: Level, parsed: ParsedUrcl): Problem | undefined {
  const { untranslated, instructionCount } = translated;
  const [token] = untranslated.values();
  if (untranslated.size > 0) {
    const message = `there is no translation of ${[...untranslated.keys()].join(', ')}`;
    return { message, location: token && locate(token) };
  }
  const { bits } = parsed.headers;
  // Every core target is in a register. Basic ones may be direct, and those are not cut to the word length.
  const mustFit = level === 'core' || (instructionCount > parsed.codeEnd && handlesCodeAddresses(parsed));
  if (!mustFit || instructionCount <= 2 ** bits) return undefined;
  const reach = `${bits}-bit registers reach only ${2 ** bits}`;
  return { message: `size: the translation has ${instructionCount} instructions, and ${reach}` };
}

function assembleTranslation(source: Source, original: Program): UrclProgram | Problem {
  const result = resultOrRefusal(() => assembleUrcl([source], original.isa, false));
  if (!(result instanceof InputError)) return result;
  return { message: `size: in the translation, ${result.problems[0]?.message}` };
}

/** A program that cannot be lowered is not refused: it runs as it was written, and loses every test. */
function unlowered(original: UrclProgram, source: Source, obstacle: Problem): Program {
  const warning = { ...obstacle, message: `this program cannot be lowered: ${obstacle.message}` };
  return {
    ...original,
    warnings: [...original.warnings, warning],
    lowering: { source, original, loses: () => obstacle.message },
  };
}

export function lower(original: UrclProgram, level: Level, file: string): Program {
  const { parsed, isa } = original;
  const lastRegister =
    isa.constants.get('LAST_REGISTER') ?? refuse(undefined, 'LAST_REGISTER is not defined');
  const translated = translate(parsed, level, lastRegister);
  if (!translated.isWhole) {
    const source = sourceFromText(printProgram(original), file);
    return unlowered(original, source, { message: 'size: the translation is too long to write out' });
  }
  const source = sourceOf(translated, file);
  const lowered = obstacleIn(translated, level, parsed) ?? assembleTranslation(source, original);
  if ('message' in lowered) return unlowered(original, source, lowered);
  const loses: Lowering['loses'] = (initial, watched) => lossInRun(original, lowered, initial, watched);
  return { ...lowered, warnings: original.warnings, lowering: { source, original, loses } };
}
