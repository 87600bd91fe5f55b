import { BINARY, BUILTINS } from '../../behaviour/operations.js';
import { awkwardValue } from './tiers.js';

const WIDTHS = [1, 5, 8, 16, 31, 32, 33, 48, 63, 64, 64];
const SIZES = [64, 100, 4096, '1 << 32', '1 << 64'];

/** Writes random behaviour, over every form that the language has. */
class BehaviourGenerator {
  names = [];

  constructor(rng, canCall) {
    this.rng = rng;
    this.canCall = canCall;
  }

  leaf() {
    const { rng } = this;
    if (rng.chance(20))
      return `(${rng.pick(['', '', '-'])}${awkwardValue(rng, rng.pick([3, 7, 32, 64, 66]))})`;
    return rng.pick(['R[a]', 'R[b]', 'R[a]', 'signed(R[b])', 'W', 'signed(W)', 'F', 'pc', ...this.names]);
  }

  argument(parameter, depth) {
    const { rng } = this;
    if (['width', 'from', 'to'].includes(parameter)) return rng.pick([32, 64, rng.pick([...WIDTHS, 70])]);
    if (parameter === 'high' || parameter === 'low') return rng.between(0, parameter === 'high' ? 70 : 33);
    return this.expression(depth);
  }

  cell(depth) {
    const { rng } = this;
    const address = rng.chance(85)
      ? `(${this.expression(depth)} & 15) + ${rng.pick([0, 40, 245])}`
      : this.leaf();
    return `M[${address}${rng.pick(['', '', ', 2', ', 3', ', 4'])}]`;
  }

  expression(depth) {
    const { rng } = this;
    const inner = () => this.expression(depth - 1);
    const roll = depth <= 0 ? 0 : rng.between(0, 99);
    if (roll < 10) return this.leaf();
    if (roll < 56) {
      const operator = rng.pick([...Object.keys(BINARY), '+', '-', '*', '&&', '||']);
      return `(${inner()} ${operator} ${'/%'.includes(operator) && rng.chance(90) ? `(${inner()} | 1)` : inner()})`;
    }
    if (roll < 62) return `(${rng.pick(['-', '~', '!'])}${inner()})`;
    if (roll < 69) return `(${inner()} ? ${inner()} : ${inner()})`;
    if (roll < 73) return rng.chance(70) ? this.cell(depth - 1) : `isFilled(${this.cell(depth - 1)})`;
    if (roll < 75) return `R[${inner()} & 3]`;
    if (roll < 78 && this.canCall) return `helper(a, b, ${inner()})`;
    const [name, { parameters }] = rng.pick(Object.entries(BUILTINS));
    return `${name}(${parameters.map((parameter) => this.argument(parameter, depth - 1)).join(', ')})`;
  }

  block(depth) {
    return Array.from({ length: this.rng.between(1, 2) }, () => this.statement(depth)).join(' ');
  }

  statement(depth) {
    const { rng } = this;
    const value = () => this.expression(rng.between(1, 3));
    const roll = rng.between(0, depth > 0 ? 99 : 69);
    if (roll < 55) return `${rng.pick(['R[a]', 'R[b]', 'W', 'W', 'F', 'x'])} = ${value()};`;
    if (roll < 63) return `${this.cell(1)} = ${value()};`;
    if (roll < 66) return `if (${value()}) return ${this.leaf()};`;
    if (roll < 70) {
      const effect = rng.pick(["unportable('odd')", 'output(W)', 'W = input()', "fault('trap')", 'halt()']);
      return `if (${value()} % 11 == 7) ${effect};`;
    }
    if (roll < 95) return `if (${value()}) { ${this.block(depth - 1)} } else { ${this.block(depth - 1)} }`;
    return `for (const i of range(3)) { x += i; ${this.block(depth - 1)} }`;
  }

  routine() {
    const start = `let x = ${this.leaf()};`;
    this.names = ['x'];
    // Adding to a sum keeps a wrong value from being overwritten unseen.
    return `${start} ${this.block(2)} SUM = SUM * 31 + W + R[a] + R[b] + F + x;`;
  }
}

/** A whole description with random widths, memories and behaviour. Its jumps make loops of any shape. */
export function randomDescription(rng) {
  const instruction = (name, opcode, behaviour) => ({
    syntax: `${name} {a}, {b}, {t}`,
    encoding: { format: 'I', opcode },
    behaviour,
  });
  const jumps = [
    'N += 1; if (N % 3 == a) pc = t',
    'N += 1; if (bit(N, b)) pc = t',
    'N += 1; if (bit(N, 0)) pc = t + (N >> 1) % 3',
  ];
  const behaviours = [
    ...Array.from({ length: 10 }, () => new BehaviourGenerator(rng, true).routine()),
    ...jumps,
    ...jumps,
  ];
  const hooks = { r3: { read: 'stored ^ next', write: 'F = value; return value + stored' } };
  const memory = { holds: 'data', size: rng.pick(SIZES), width: rng.pick([8, 8, 12, 16, 32, 64]) };
  return JSON.stringify({
    name: 'Random',
    io: 'numbers',
    registers: {
      R: { width: rng.pick(WIDTHS), count: 4, names: 'r{n}', ...(rng.chance(30) && { special: hooks }) },
      W: { width: 64 },
      F: { width: rng.pick(WIDTHS) },
      N: { width: 16 },
      SUM: { width: 64 },
    },
    memories: {
      ROM: { holds: 'code', size: 32, width: 16 },
      M: {
        ...memory,
        byteOrder: rng.pick(['big', 'little']),
        ...(rng.chance(20) && { outside: 'outside' }),
      },
    },
    run: {
      endsWhen: 'N > 5000',
      ...(rng.chance(30) && { afterEach: 'if (N % 16 == 9) { N += 1; pc += 2 }' }),
    },
    formats: { I: { opcode: '15:9', a: '8:7', b: '6:5', t: '4:0' } },
    operands: { a: { signed: false }, b: { signed: false }, t: { signed: false } },
    functions: { 'helper(a, b, v)': `${new BehaviourGenerator(rng, false).routine()} return x + v;` },
    instructions: [
      ...behaviours.map((behaviour, index) => instruction(`op${index}`, index, behaviour)),
      instruction('patch', behaviours.length, 'if (N % 8 == a) ROM[t] ^= 1 << 5'),
    ],
  });
}
