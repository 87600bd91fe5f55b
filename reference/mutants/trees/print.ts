import type { Assignable, Expression, Statement } from '../../behaviour/tree.js';
import type { Isa } from '../../model/isa.js';
import { hex } from '../../text/numbers.js';

const LARGEST_DECIMAL = 127n;
const SUMS = ['+', '-'];

/** Writes checked behaviour as text again, with the values of its constants. */
export class Printer {
  constructor(
    private readonly isa: Isa,
    private readonly locals: readonly string[],
  ) {}

  expression(node: Expression | Assignable): string {
    switch (node.kind) {
      case 'constant':
        return node.value > LARGEST_DECIMAL || node.value < -LARGEST_DECIMAL
          ? hex(node.value)
          : `${node.value}`;
      case 'local':
        return this.locals[node.slot] ?? '';
      case 'pc':
        return 'pc';
      case 'control':
        return node.name;
      case 'register':
        return this.#register(node.file, node.index);
      case 'memory':
        return this.#memory(node.memory, node.address, node.cells);
      case 'isFilled':
        return `isFilled(${this.#memory(node.memory, node.address, 1)})`;
      case 'unary':
        return node.operator + this.#operand(node.operand);
      case 'binary':
      case 'logical':
        return `${this.#operand(node.left, node.operator)} ${node.operator} ${this.#operand(node.right)}`;
      case 'conditional':
        return `${this.#operand(node.test)} ? ${this.#operand(node.whenTrue)} : ${this.#operand(node.whenFalse)}`;
      default:
        return `${node.name}(${node.arguments.map((each) => this.expression(each)).join(', ')})`;
    }
  }

  /** Of a statement with blocks, only its heading. */
  statement(node: Statement): string {
    switch (node.kind) {
      case 'assign':
        return `${this.expression(node.place)} = ${this.expression(node.value)}`;
      case 'if':
        return `if (${this.expression(node.test)})`;
      case 'repeat':
        return `for (const ${this.locals[node.slot]} of range(${node.count}))`;
      case 'evaluate':
        return this.expression(node.value);
      case 'return':
        return node.value ? `return ${this.expression(node.value)}` : 'return';
      case 'fault':
        return `fault('${node.name}')`;
      default:
        return `${node.kind}()`;
    }
  }

  /** `before` is the operator that follows the operand. */
  #operand(node: Expression, before = ''): string {
    const text = this.expression(node);
    if (node.kind === 'conditional') return `(${text})`;
    if (node.kind !== 'binary' && node.kind !== 'logical') return text;
    const isChain = SUMS.includes(before) ? SUMS.includes(node.operator) : node.operator === before;
    return isChain ? text : `(${text})`;
  }

  #register(id: number, index: Expression): string {
    const file = this.isa.registerFiles[id];
    if (file?.isSingle) return file.name;
    const known = index.kind === 'constant' ? file?.registers[Number(index.value)] : undefined;
    return known?.name ?? `${file?.name}[${this.expression(index)}]`;
  }

  #memory(id: number, address: Expression, cells: number): string {
    return `${this.isa.memories[id]?.name}[${this.expression(address)}${cells > 1 ? `, ${cells}` : ''}]`;
  }
}
