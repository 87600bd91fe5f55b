import { resolve } from 'node:path';
import { type SourceStatement, splitLabels } from '../../assembler/statements.js';
import { describeToken, isMark, locate, type Token, tokenise } from '../../assembler/tokens.js';
import type { Isa } from '../../model/isa.js';
import { type Location, type Problems, quote, refuse } from '../../text/problems.js';
import { readSource, type Source } from '../../text/source.js';
import { refuseUnknown } from '../../text/suggest.js';
import { findInclude } from './includes.js';
import { splitOperands } from './operands.js';

const DEEPEST_NESTING = 32;
const MOST_INCLUDES = 1000;
/** Characters and tokens that includes, macros and defines may add to what the user wrote. */
const MOST_EXPANSION = 4_000_000;
const DIRECTIVE = /^\s*%(\w*)/;
const DIRECTIVES = ['%define', '%macro', '%end', '%include', '%rm', '%stop'];
const NAME = /^[A-Za-z_]\w*$/;

type Replacements = ReadonlyMap<string, readonly Token[]>;

interface Risc64Macro {
  parameters: string[];
  body: Source[];
}

/** What surrounds the lines under way. */
interface Nesting {
  program: string;
  /** The files that are open, the outermost first. */
  files: readonly string[];
  depth: number;
  arguments: Replacements;
}

/** Each line as a source of its own, since one that is dropped need not be readable. */
function linesOf(source: Source): Source[] {
  return source.text.split('\n').map((text, index) => {
    const locate: Source['locate'] = (_line, column) => source.locate(index + 1, column);
    return { file: source.file, text, locate };
  });
}

function directiveOf({ text }: Source): string | undefined {
  return DIRECTIVE.exec(text)?.[1]?.toLowerCase();
}

function startOf(line: Source): Location {
  return line.locate(1, line.text.search(/\S/) + 1);
}

function checkedName(token: Token | undefined, line: Source): string {
  if (token?.kind === 'word' && NAME.test(token.text)) return token.text;
  return refuse(token ? locate(token) : startOf(line), `expected a name, found ${describeToken(token)}`);
}

class Risc64Preprocessor {
  readonly statements: SourceStatement[] = [];
  readonly #defines = new Map<string, readonly Token[]>();
  readonly #macros = new Map<string, Risc64Macro>();
  #includes = 0;
  #expansion = 0;
  /** Past a limit, every further line would only reach it again. */
  #hasGivenUp = false;

  constructor(
    private readonly isa: Isa,
    private readonly problems: Problems,
  ) {}

  runFile(source: Source, { program, files, depth }: Omit<Nesting, 'arguments'>): void {
    const open = [...files, resolve(source.file)];
    this.#run(linesOf(source), { program, files: open, depth, arguments: new Map() });
  }

  /** Gives false once it has met `%stop`. */
  #run(lines: readonly Source[], nesting: Nesting): boolean {
    const ahead = lines.values();
    for (const line of ahead) {
      const directive = directiveOf(line);
      if (directive === 'stop' || this.#hasGivenUp) return false;
      const goesOn = this.problems.attempt(() => {
        if (nesting.depth > 0) this.#spend(line.text.length + 1, () => startOf(line));
        if (directive === undefined) return this.#statement(line, nesting);
        if (directive === 'macro') this.#defineMacro(line, ahead);
        else this.#directive(directive, line, nesting);
        return true;
      });
      if (goesOn === false) return false;
    }
    return true;
  }

  #giveUp(location: Location, message: string): never {
    this.#hasGivenUp = true;
    return refuse(location, message);
  }

  #spend(amount: number, location: () => Location): void {
    this.#expansion += amount;
    if (this.#expansion > MOST_EXPANSION) {
      this.#giveUp(location(), `the preprocessor may add at most ${MOST_EXPANSION} characters to a program`);
    }
  }

  #deeper(depth: number, location: () => Location): number {
    if (depth < DEEPEST_NESTING) return depth + 1;
    return this.#giveUp(
      location(),
      `includes, macros or defines are nested more than ${DEEPEST_NESTING} deep`,
    );
  }

  #tokens(line: Source): Token[] {
    return tokenise(line, this.isa.assembly, this.problems).filter(({ kind }) => kind !== 'end');
  }

  #directive(directive: string, line: Source, nesting: Nesting): void {
    if (directive === 'define') {
      const [name, ...text] = this.#tokens(line).slice(2);
      this.#defines.set(checkedName(name, line), this.#replace(text, nesting.arguments));
    } else if (directive === 'include') {
      this.#include(line, nesting);
    } else if (directive === 'end') {
      refuse(startOf(line), 'there is no %macro for this %end');
    } else if (directive !== 'rm') {
      refuseUnknown('directive', { text: `%${directive}`, location: startOf(line) }, DIRECTIVES);
    }
  }

  #include(line: Source, nesting: Nesting): void {
    const location = startOf(line);
    const [operand = ''] = line.text.replace(DIRECTIVE, '').split(';');
    const file = findInclude(operand.trim().replace(/^"(.*)"$/, '$1'), line.file, nesting.program, location);
    if (nesting.files.includes(resolve(file))) refuse(location, `${quote(operand.trim())} includes itself`);
    if (++this.#includes > MOST_INCLUDES)
      this.#giveUp(location, `there are more than ${MOST_INCLUDES} includes`);
    const depth = this.#deeper(nesting.depth, () => location);
    const source = readSource(file, location);
    this.#spend(source.text.length, () => location);
    this.runFile(source, { ...nesting, depth });
  }

  #defineMacro(heading: Source, ahead: Iterator<Source>): void {
    const body: Source[] = [];
    for (let next = ahead.next(); next.done || directiveOf(next.value) !== 'end'; next = ahead.next()) {
      if (next.done) refuse(startOf(heading), 'this macro is never closed with %end');
      if (directiveOf(next.value) === 'macro')
        refuse(startOf(next.value), 'a macro cannot be defined inside another');
      body.push(next.value);
    }
    const [name, ...rest] = this.#tokens(heading).slice(2);
    const parameters = rest
      .filter((token) => !isMark(token, ','))
      .map((token) => checkedName(token, heading));
    if (new Set(parameters).size < parameters.length)
      refuse(startOf(heading), 'two parameters have the same name');
    this.#macros.set(checkedName(name, heading), { parameters, body });
  }

  #statement(line: Source, nesting: Nesting): boolean {
    const written = this.#replace(this.#tokens(line), nesting.arguments);
    const { labels, tokens } = splitLabels(this.#replace(written, this.#defines), this.isa);
    const [head, ...rest] = tokens;
    const macro = head?.kind === 'word' ? this.#macros.get(head.text) : undefined;
    if (!head || !macro) {
      if (head || labels.length > 0) this.statements.push({ labels, tokens });
      return true;
    }
    if (labels.length > 0) this.statements.push({ labels, tokens: [] });
    const values = splitOperands(rest);
    const { parameters, body } = macro;
    if (values.length !== parameters.length) {
      const advice = `Write: ${[head.text, ...parameters.map((name) => `<${name}>`)].join(' ')}`;
      refuse(locate(head), `wrong number of arguments for the macro ${quote(head.text)}`, advice);
    }
    const depth = this.#deeper(nesting.depth, () => locate(head));
    const given = new Map(parameters.map((name, index) => [name, values[index] ?? []]));
    return this.#run(body, { ...nesting, depth, arguments: given });
  }

  /** Replaces whole names. The text of a define may use other defines, though not those in `open`. */
  #replace(tokens: readonly Token[], replacements: Replacements, open: readonly string[] = []): Token[] {
    const isDefine = replacements === this.#defines;
    return tokens.flatMap((token) => {
      if (token.kind !== 'word' || open.includes(token.text)) return token;
      const text = replacements.get(token.text);
      if (!text) return token.text.includes('.') ? this.#replaceParts(token, replacements) : token;
      const size = text.reduce((sum, each) => sum + each.text.length + 1, 1);
      this.#spend(size, () => locate(token));
      // An error in an argument is shown where it was written, and one in a define where it is used.
      const place = isDefine ? { source: token.source, line: token.line, column: token.column } : {};
      const placed = text.map((each, index) => {
        return { ...each, ...place, isSpaced: index === 0 ? token.isSpaced : each.isSpaced };
      });
      if (!isDefine) return placed;
      this.#deeper(open.length, () => locate(token));
      return this.#replace(placed, replacements, [...open, token.text]);
    });
  }

  /** `add.T` is one token, and either part of it may be a name. */
  #replaceParts(token: Token, replacements: Replacements): Token {
    if (token.text.startsWith('.')) return token;
    const parts = token.text.split('.').map((part) => {
      const [only, second] = replacements.get(part) ?? [];
      if (only?.kind !== 'word' || second) return part;
      this.#spend(only.text.length, () => locate(token));
      return only.text;
    });
    return { ...token, text: parts.join('.') };
  }

  /** What follows a limit is missing, and would only bring errors about its labels. */
  finish(): SourceStatement[] {
    if (this.#hasGivenUp) this.problems.throwIfAny();
    return this.statements;
  }
}

/** The statements of a program after `%define`, `%macro`, `%include`, `%rm` and `%stop`. */
export function preprocess(sources: readonly Source[], isa: Isa, problems: Problems): SourceStatement[] {
  const preprocessor = new Risc64Preprocessor(isa, problems);
  for (const source of sources) preprocessor.runFile(source, { program: source.file, files: [], depth: 0 });
  return preprocessor.finish();
}
