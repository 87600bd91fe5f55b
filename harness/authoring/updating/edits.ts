import type { DocumentNode } from '../../../reference/documents/node.js';
import { type Problems, quote } from '../../../reference/text/problems.js';

interface TextEdit {
  start: number;
  end: number;
  text: string;
}

/** Changes to the text of a YAML file. Whatever they do not touch, comments included, stays as it was. */
export class TextEdits {
  /** By where each starts. An edit that changes nothing is kept too, since another test may disagree with it. */
  readonly #edits = new Map<number, TextEdit>();

  constructor(
    private readonly text: string,
    private readonly problems: Problems,
  ) {}

  get count(): number {
    return [...this.#edits.values()].filter(({ start, end, text }) => this.text.slice(start, end) !== text)
      .length;
  }

  /** A value that is right keeps its spelling. */
  correct(node: DocumentNode, isRight: boolean, value: string): void {
    if (!isRight) this.replace(node, value);
    else if (node.range) this.#add(node, { ...this.#extent(node.range), text: this.#written(node.range) });
  }

  replace(node: DocumentNode, value: string): void {
    if (!node.range) {
      this.problems.add(
        node.location,
        `this should be ${quote(value)}, but it is pieced together and cannot be rewritten`,
      );
      return;
    }
    const { start, end } = this.#extent(node.range);
    const before = /[\s[{]/.test(this.text[start - 1] ?? '') ? '' : ' ';
    const after = /[#}]/.test(this.text[end] ?? '') && start === end ? ' ' : '';
    this.#add(node, { start, end, text: before + value + after });
  }

  /** Adds a key whose value is a map of these entries to the end of a map. */
  append(map: DocumentNode, key: string, entries: readonly string[]): void {
    const last = map.entries().at(-1)?.value.range;
    if (!map.range || !last) return;
    const { end } = this.#extent(last);
    if (this.text[map.range[0]] === '{') {
      this.#add(map, { start: end, end, text: `, ${key}: { ${entries.join(', ')} }` });
      return;
    }
    const lineEnd = this.text.includes('\n', end) ? this.text.indexOf('\n', end) : this.text.length;
    const indent = `\n${' '.repeat(map.location.column - 1)}`;
    const text = `${indent}${key}:${entries.map((entry) => `${indent}  ${entry}`).join('')}`;
    this.#add(map, { start: lineEnd, end: lineEnd, text });
  }

  apply(): string {
    let result = '';
    let position = 0;
    for (const { start, end, text } of [...this.#edits.values()].sort((a, b) => a.start - b.start)) {
      result += this.text.slice(position, start) + text;
      position = end;
    }
    return result + this.text.slice(position);
  }

  #written([start, end]: readonly [number, number]): string {
    return this.text.slice(start, end).trimEnd();
  }

  /** A block's range takes in the line ends after it. */
  #extent(range: readonly [number, number]): { start: number; end: number } {
    return { start: range[0], end: range[0] + this.#written(range).length };
  }

  #add(node: DocumentNode, edit: TextEdit): void {
    const earlier = this.#edits.get(edit.start);
    if (earlier && earlier.text !== edit.text) {
      this.problems.add(
        node.location,
        'several tests share this value, and the reference gives them different ones',
      );
    }
    this.#edits.set(edit.start, edit);
  }
}
