import * as yaml from 'yaml';

export const DEEPEST_NESTING = 64;
/** The parser's stack also holds the document and the value in hand. What fits here is counted exactly later. */
const DEEPEST_STACK = 2 * DEEPEST_NESTING;
const OPTIONS = { schema: 'failsafe', uniqueKeys: false } as const;

function tokensOf(text: string, lines?: yaml.LineCounter): yaml.CST.Token[] | undefined {
  const parser = new yaml.Parser(lines?.addNewLine);
  const tokens: yaml.CST.Token[] = [];
  lines?.addNewLine(0);
  for (const lexeme of new yaml.Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) tokens.push(token);
    if (parser.stack.length > DEEPEST_STACK) return undefined;
  }
  return [...tokens, ...parser.end()];
}

/**
 * The YAML library's tree of one document, or nothing if it is nested far too deep. The library would recurse until
 * the stack ran out, and Node aborts if that happens while it compiles a regular expression.
 */
export function parseYaml(text: string, lines?: yaml.LineCounter): yaml.Document.Parsed | undefined {
  const tokens = tokensOf(text, lines);
  if (!tokens) return undefined;
  const [first, second] = new yaml.Composer(OPTIONS).compose(tokens, true, text.length);
  if (second) {
    const [start, end] = second.range;
    first?.errors.push(
      new yaml.YAMLParseError([start, end], 'MULTIPLE_DOCS', 'the file holds several documents'),
    );
  }
  return first;
}
