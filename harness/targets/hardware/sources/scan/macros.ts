import { ESCAPED_NAME, STRING } from './clean.js';

export interface VerilogMacro {
  /** Absent for a macro that takes no argument list. */
  parameters?: { name: string; fallback: string }[];
  body: string;
}

const ARGUMENT_PART = new RegExp(`${STRING}|${ESCAPED_NAME}|[(){}[\\],]`, 'g');
const BODY_PART = new RegExp(`\`\\\\\`"|\`"|\`\`|${STRING}|[\\w$]+`, 'g');
const BODY_OPERATORS = new Map([
  ['`\\`"', '\\"'],
  ['`"', '"'],
  ['``', ''],
]);

/** Reads the list whose bracket opens at `open`. Without its closing bracket there is no list. */
export function readArguments(text: string, open: number): { values: string[]; end: number } | undefined {
  const values: string[] = [];
  let [depth, start] = [0, open + 1];
  ARGUMENT_PART.lastIndex = open;
  for (let part = ARGUMENT_PART.exec(text); part; part = ARGUMENT_PART.exec(text)) {
    const [found] = part;
    if ('([{'.includes(found)) depth++;
    if (')]}'.includes(found)) depth--;
    if (depth === 0 || (depth === 1 && found === ',')) {
      values.push(text.slice(start, part.index).replaceAll('\n', ' ').trim());
      start = part.index + 1;
    }
    if (depth === 0) return { values, end: start };
  }
  return undefined;
}

/** `text` is what follows the macro's name, with continued lines joined. */
export function parseMacro(text: string): VerilogMacro {
  const list = text.startsWith('(') ? readArguments(text, 0) : undefined;
  if (!list) return { body: text.trim() };
  const parameters = list.values.map((value) => {
    const [name = '', ...fallback] = value.split('=');
    return { name: name.trim(), fallback: fallback.join('=').trim() };
  });
  return { parameters, body: text.slice(list.end).trim() };
}

/** `spend` hears of each argument before it is copied, and may stop a macro that grows too large. */
export function substitute(
  macro: VerilogMacro,
  values: string[],
  spend: (characters: number) => void,
): string {
  const bound = new Map(macro.parameters?.map(({ name, fallback }, at) => [name, values[at] || fallback]));
  spend(macro.body.length + bound.size * 8);
  return macro.body.replace(BODY_PART, (part: string): string => {
    const replacement = BODY_OPERATORS.get(part) ?? bound.get(part) ?? part;
    spend(replacement.length);
    return replacement;
  });
}
