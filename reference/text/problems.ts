/** A place in a user's file. Lines and columns count from 1. */
export interface Location {
  file: string;
  line: number;
  column: number;
  /** The whole line, as the user wrote it. */
  excerpt: string;
}

export interface Problem {
  message: string;
  location?: Location | undefined;
  suggestion?: string | undefined;
  /** The ISA's own name for this refusal, where it defines faults for before the run. */
  fault?: string | undefined;
}

const EXCERPT_WIDTH = 120;
const MOST_SHOWN = 200;

function excerptLines({ excerpt, column, line }: Location): string[] {
  const from = Math.max(0, Math.min(column - EXCERPT_WIDTH / 2, excerpt.length - EXCERPT_WIDTH));
  const shown = excerpt.slice(from, from + EXCERPT_WIDTH).replaceAll('\t', ' ');
  if (shown.trim() === '') return [];
  const gutter = ' '.repeat(String(line).length);
  const indent = ' '.repeat(Math.min(Math.max(0, column - 1 - from), shown.length));
  return [`  ${line} | ${shown}`, `  ${gutter} | ${indent}^`];
}

export function formatProblem({ message, location, suggestion }: Problem, severity = 'error'): string {
  const place = location ? `${location.file}:${location.line}:${location.column}: ` : '';
  const lines = [`${place}${severity}: ${message}`];
  if (location) lines.push(...excerptLines(location));
  if (suggestion) lines.push(`  ${suggestion}`);
  return lines.join('\n');
}

/** Something that the user gave us is wrong. Any other exception is a fault of ours or of the machine. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    const shown = problems.slice(0, MOST_SHOWN).map((problem) => formatProblem(problem));
    if (problems.length > MOST_SHOWN) shown.push(`... and ${problems.length - MOST_SHOWN} more problems`);
    super(shown.join('\n'));
    this.problems = problems;
  }
}

export function refuse(location: Location | undefined, message: string, suggestion?: string): never {
  throw new InputError([{ location, message, suggestion }]);
}

/** What a step gives, or else the error with which it refuses its input. */
export function resultOrRefusal<T>(step: () => T): T | InputError {
  try {
    return step();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** What a step gives, or nothing if its input is refused. */
export function unlessRefused<T>(step: () => T): T | undefined {
  const result = resultOrRefusal(step);
  return result instanceof InputError ? undefined : result;
}

/** Collects independent problems, so that the user hears of them all at once and of each only once. */
export class Problems {
  readonly #found = new Map<string, Problem>();

  get list(): Problem[] {
    const problems = [...this.#found.values()];
    const files = [...new Set(problems.map((problem) => problem.location?.file))];
    return problems.sort(
      (a, b) =>
        files.indexOf(a.location?.file) - files.indexOf(b.location?.file) ||
        (a.location?.line ?? 0) - (b.location?.line ?? 0) ||
        (a.location?.column ?? 0) - (b.location?.column ?? 0),
    );
  }

  add(location: Location | undefined, message: string, suggestion?: string): void {
    this.addAll([{ location, message, suggestion }]);
  }

  addAll(problems: readonly Problem[]): void {
    for (const problem of problems) {
      const { file, line, column } = problem.location ?? {};
      this.#found.set(`${file}:${line}:${column}:${problem.message}`, problem);
    }
  }

  /** Runs a step that may refuse its input, and keeps the refusal for later. */
  attempt<T>(step: () => T): T | undefined {
    const result = resultOrRefusal(step);
    if (!(result instanceof InputError)) return result;
    this.addAll(result.problems);
    return undefined;
  }

  throwIfAny(): void {
    if (this.#found.size > 0) throw new InputError(this.list);
  }
}

/** A user's word for use in a message, cut short if it is long. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}

/** The first few of some names, and how many more there are. */
export function someOf(names: readonly string[], most: number): string {
  const shown = names.slice(0, most).join(', ');
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}
