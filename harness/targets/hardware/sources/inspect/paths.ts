import type { Tokens } from '../scan/tokens.js';

const ESCAPES: Record<string, string> = { n: '\n', t: '\t' };

export function isClosedString(word: string): boolean {
  return word.startsWith('"') && word.replace(/\\./gs, '').lastIndexOf('"') > 0;
}

/** The text between the quotes of a call's first argument, if that is one plain string. */
export function literalArgument(tokens: Tokens, callAt: number): string | undefined {
  const word = tokens.at(callAt + 2);
  const alone = tokens.at(callAt + 1) === '(' && [',', ')'].includes(tokens.at(callAt + 3));
  return alone && isClosedString(word) ? word.slice(1, -1) : undefined;
}

/** The path as a simulator reads it. */
function unescaped(literal: string): string {
  const text = literal.replace(
    /\\(?:([0-7]{1,3})|x([\da-f]{1,2})|(.))/gis,
    (_, octal, hex, other): string => {
      if (other !== undefined) return ESCAPES[other] ?? other;
      return String.fromCharCode(octal ? Number.parseInt(octal, 8) % 256 : Number.parseInt(hex, 16));
    },
  );
  return text.replaceAll('\0', '');
}

export function leavesFolder(literal: string): boolean {
  return [literal, unescaped(literal)].some((path) => /^\s*[/~]|(^|[/\\])\.\.([/\\]|$)/.test(path));
}

/** Such a path is relative here, and names nothing. */
export function isWindowsPath(literal: string): boolean {
  return /^[a-z]:[/\\]/i.test(literal);
}
