import type { DocumentNode } from '../documents/node.js';
import type {
  Field,
  Form,
  Format,
  NamesType,
  NumberType,
  Operand,
  OperandType,
  RegisterFile,
} from '../model/isa.js';
import { getOrAdd } from '../text/memoize.js';
import type { Range } from '../text/numbers.js';
import { quote, refuse } from '../text/problems.js';
import { findNamed, suggest } from '../text/suggest.js';
import { type Constants, checkedName } from './constants.js';
import { fieldNamed, readEncoding } from './formats.js';
import { namedRegister, presentEntries } from './state.js';
import { type Placeholder, readSyntax } from './syntax.js';

const MOST_OPERANDS = 16;
const MOST_MNEMONICS = 1024;
const LARGEST_SCALE = 1n << 32n;

export interface FormParts {
  constants: Constants;
  registerFiles: readonly RegisterFile[];
  formats: ReadonlyMap<string, Format>;
}

/** Reads whatever has a syntax, with the operand types that it names. */
export class FormReader {
  readonly #nodes: Map<string, DocumentNode>;
  readonly #types = new Map<string, OperandType>();
  #isInsideForms = false;

  constructor(
    root: DocumentNode,
    private readonly parts: FormParts,
  ) {
    this.#nodes = new Map(presentEntries(root, 'operands').map(({ key, value }) => [key.text, value]));
  }

  get typeNames(): string[] {
    return [...this.#nodes.keys()];
  }

  read(node: DocumentNode, hasMnemonic: boolean): Form {
    const placeholders: Placeholder[] = [];
    const written = node.need('syntax');
    const syntaxes = written.items().map((item) => readSyntax(item, placeholders, hasMnemonic));
    if (placeholders.length > MOST_OPERANDS)
      refuse(written.location, `there are more than ${MOST_OPERANDS} operands`);
    const given = node.get('encoding');
    const format = given && findNamed('format', given.need('format'), [...this.parts.formats.values()]);
    const operands = placeholders.map((placeholder) => this.#operand(placeholder, placeholders, format));
    const fields = operands.flatMap(({ field }) => field ?? []);
    const encoding = given && format && readEncoding(given, format, fields, this.parts.constants);
    const form = { syntaxes, operands, encoding, location: written.location };
    checkSuffixes(form);
    return form;
  }

  type(name: string): OperandType | undefined {
    const node = this.#nodes.get(name);
    if (!node) return undefined;
    if (this.#isInsideForms && node.has('forms')) {
      refuse(node.location, 'an operand with forms cannot stand inside another');
    }
    return getOrAdd(this.#types, name, () => this.#readType(node));
  }

  #operand(placeholder: Placeholder, placeholders: Placeholder[], format: Format | undefined): Operand {
    const advice = suggest(placeholder.type, this.#nodes.keys()) ?? 'Describe it under "operands".';
    const type =
      this.type(placeholder.type) ??
      refuse(placeholder.location, `unknown operand ${quote(placeholder.type)}`, advice);
    const node = this.#nodes.get(placeholder.type);
    const fallback = node?.get('default');
    const isRegisterName = type.kind === 'register' && fallback && type.file.indexes.has(fallback.text);
    const names = placeholders.map(({ name }) => name);
    const source = fallback?.source();
    if (source && isRegisterName) source.text = String(type.file.indexes.get(fallback.text));
    const fieldName = format?.fields.has(placeholder.name)
      ? placeholder.name
      : (node?.get('field')?.text ?? placeholder.name);
    return {
      name: checkedName(placeholder.name, placeholder.location),
      type,
      field: format && fieldFor(type, fieldName, format, placeholder),
      fallback: source && this.parts.constants.formula(source, names),
    };
  }

  #readType(node: DocumentNode): OperandType {
    const kinds = ['register', 'names', 'forms'].filter((key) => node.get(key));
    if (kinds.length > 1)
      refuse(node.location, `an operand cannot have both "${kinds[0]}" and "${kinds[1]}"`);
    if (node.get('names')) return this.#namesType(node);
    if (node.get('forms')) return { kind: 'forms', forms: this.#forms(node) };
    const named = node.get('register');
    if (!named) return this.#numberType(node);
    const file = findNamed('register file', named, this.parts.registerFiles);
    const except = node.itemsOf('except').map((item) => namedRegister(file, item).index);
    return { kind: 'register', file, except: new Set(except) };
  }

  #forms(node: DocumentNode): Form[] {
    this.#isInsideForms = true;
    try {
      return node.itemsOf('forms').map((item) => {
        item.need('encoding');
        return this.read(item, false);
      });
    } finally {
      this.#isInsideForms = false;
    }
  }

  #namesType(node: DocumentNode): NamesType {
    const given = node.need('names');
    const pairs: [string, bigint][] =
      given.kind === 'map'
        ? presentEntries(node, 'names').map(({ key, value }) => [key.text, this.parts.constants.value(value)])
        : given.items().map((item, index) => [item.text, BigInt(index)]);
    const names = new Map(pairs.map(([name, value]) => [name.toLowerCase(), value]));
    return { kind: 'names', names, takesNumbers: node.flag('numbers') };
  }

  #numberType(node: DocumentNode): NumberType {
    const { constants } = this.parts;
    const [least, greatest] = node.itemsOf('range').map((item) => constants.value(item));
    const range: Range | undefined =
      least !== undefined && greatest !== undefined ? [least, greatest] : undefined;
    const [relativeTo, scale, float] = [node.get('relativeTo'), node.get('scale'), node.get('float')];
    return {
      kind: 'number',
      isSigned: node.flag('signed', relativeTo !== undefined),
      range,
      patterns: (node.get('patterns')?.text ?? 'refuse') as NumberType['patterns'],
      scale: scale ? constants.between(scale, 1n, LARGEST_SCALE) : 1n,
      relativeTo: relativeTo && constants.formula(relativeTo.source(), ['pc', 'next']),
      numberIsAddress: node.get('number')?.text === 'address',
      sign: (node.get('sign')?.text ?? 'any') as NumberType['sign'],
      needsLabel: node.flag('labelOnly'),
      floatWidth: float && Number(float.integer()),
    };
  }
}

function fieldFor(type: OperandType, name: string, format: Format, { location }: Placeholder): Field {
  const field = fieldNamed(format, name, location);
  const tooNarrow = (what: string): never =>
    refuse(location, `${what} does not fit in the ${field.width} bits of ${field.name}`);
  if (type.kind === 'names') {
    for (const [word, value] of type.names) {
      if (value < 0n || value >> BigInt(field.width) !== 0n) tooNarrow(`the value of ${quote(word)}`);
    }
  } else if (type.kind === 'forms') {
    for (const { encoding } of type.forms) {
      if (encoding && encoding.format.width > field.width) tooNarrow(`format ${encoding.format.name}`);
    }
  } else if (type.kind === 'number' && type.range) {
    const span = (1n << BigInt(field.width)) * type.scale;
    if (type.range[0] < -span / 2n || type.range[1] >= span) tooNarrow('the range');
  }
  return field;
}

function checkSuffixes({ syntaxes, operands, location }: Form): void {
  for (const { mnemonic } of syntaxes) {
    let spellings = 1;
    for (const element of mnemonic) {
      const operand = element.kind === 'operand' ? operands[element.operand] : undefined;
      if (!operand) continue;
      if (operand.type.kind !== 'names') {
        refuse(
          location,
          `{${operand.name}} is part of the mnemonic, so it needs "names"`,
          'Is a space missing?',
        );
      }
      spellings *= operand.type.names.size;
    }
    if (spellings > MOST_MNEMONICS)
      refuse(location, `the mnemonic has more than ${MOST_MNEMONICS} spellings`);
  }
}
