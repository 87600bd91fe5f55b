import { quote } from '../../../../../reference/text/problems.js';
import { hintForMissing } from '../../sources/choose/explain.js';
import type { Message } from '../../sources/model.js';
import type { StagedDesign } from '../../sources/stage/stage.js';

const MOST_HINTS = 10;

/** Forms that vendor tools accept and Icarus does not. They are never mended: the student's text is graded. */
const IN_SOURCE: [RegExp, string][] = [
  [/\bendmodule\s*;/g, 'Icarus does not accept a semicolon after "endmodule". Delete it.'],
  [/\b0[ \t]*'[bodh]/gi, "A number cannot be 0 bits wide. Write 1'b0."],
  [
    /#\s*\(\s*parameter\s+\w+\s*[,)]/g,
    'Icarus needs a default for each parameter, as in "parameter N = 32".',
  ],
  [/[\u2018\u2019\u201C\u201D]/g, `This line has a typographic quote. Type a plain ' or " in its place.`],
];

const IN_OUTPUT: [RegExp, string][] = [
  [
    /Wrong number of ports/,
    'Connections by position must list every port. Add the rest, or connect by name.',
  ],
  [
    /is not a port of/,
    'Port names must match exactly, in case too. Compare the module with what instantiates it.',
  ],
  [/needs an array index here/, 'Icarus cannot pass a whole array through a port. Pack it into one vector.'],
  [/is not a valid l-value/, 'What an always block assigns must be declared "reg", not "wire".'],
  [
    /cannot be driven by primitives/,
    'What an assign or an instance drives must be declared "wire", not "reg".',
  ],
  [
    /Assertion .* failed|Segmentation fault|internal error/i,
    'Icarus itself failed on this design. Look for errors above.',
  ],
];

export function unknownModules(output: string): string[] {
  const names = [...output.matchAll(/error: Unknown module type: (\S+)/g)].map((found) => found[1] as string);
  return [...new Set(names)];
}

function missingModuleHints({ design }: StagedDesign, output: string): Message[] {
  return unknownModules(output)
    .slice(0, MOST_HINTS)
    .map(
      (name) =>
        design.missing.find((missing) => missing.name === name) ?? {
          text: `no file defines the module ${quote(name)}`,
          hint: hintForMissing(design.index, name),
        },
    );
}

function sourceHints({ texts }: StagedDesign): Message[] {
  const hints: Message[] = [];
  for (const { text: source, locate } of texts) {
    const code = source.replace(/"[^"\n]*"/g, (string) => ' '.repeat(string.length));
    for (const [pattern, text] of IN_SOURCE) {
      for (const { index } of code.matchAll(pattern)) {
        if (hints.push({ place: locate(index), text }) === MOST_HINTS) return hints;
      }
    }
  }
  return hints;
}

export function hintsFor(staged: StagedDesign, output: string): Message[] {
  const general = IN_OUTPUT.filter(([pattern]) => pattern.test(output)).map(([, text]) => ({ text }));
  return [...missingModuleHints(staged, output), ...sourceHints(staged), ...general];
}
