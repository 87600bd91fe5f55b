import { expect, it } from 'vitest';
import { BINARY, BUILTINS } from '../../behaviour/operations.js';
import { bareProgram } from '../../generator/drafts/build.js';
import { sampleSeeded } from '../../generator/rng.js';
import { parseIsa } from '../../loading/load.js';
import { sourceFromText } from '../../text/source.js';
import { awkwardValue, expectSameTiers } from '../testing/tiers.js';

const SEED = 8;
const SHAPES_TRIED = 8;
const TURNS = 40;
/** Infinities, a NaN, -0, 1.5 and the greatest single, in both widths where they differ. */
const FLOATS = [
  0x7ffn << 52n,
  0xfffn << 52n,
  0xfff8_0000_0000_0001n,
  0x3ff8n << 48n,
  0x3fc00000n,
  0x7f7fffffn,
];
const SHAPES = [
  'X',
  'X',
  'signed(X)',
  'signed(X)',
  'signed(X, 32)',
  'signed(X, 8)',
  '(X & 127)',
  '(X >> 32)',
];
const WIDE_SHAPES = ['(X + C)', '(X - C)', '(-X)', '(signed(X) * signed(C))', '(C & 1 ? X : signed(X))'];

function operand(rng, register) {
  if (rng.chance(15)) return `(${rng.pick(['', '-'])}${awkwardValue(rng, rng.pick([7, 64]))})`;
  return rng.pick(rng.chance(80) ? SHAPES : WIDE_SHAPES).replaceAll('X', register);
}

function application(rng, name) {
  if (name in BINARY) return `${operand(rng, 'A')} ${name} ${operand(rng, 'B')}`;
  const widths = name.startsWith('float') ? [32, 64] : [1, 8, 13, 32, 63, 64];
  const argument = (parameter, index) => {
    if (['width', 'from', 'to'].includes(parameter)) return rng.pick(widths);
    if (parameter === 'high' || parameter === 'low')
      return rng.between(0, 40) + (parameter === 'high' ? 40 : 0);
    return operand(rng, index === 0 ? 'A' : 'B');
  };
  return `${name}(${BUILTINS[name].parameters.map(argument).join(', ')})`;
}

/** A loop that takes operands from one table and stores each result in another. */
function loopOver(expressions) {
  const behaviours = [
    'A = M[TURN * 3]; B = M[TURN * 3 + 1] || 1; C = M[TURN * 3 + 2]',
    ...expressions.flatMap((expression) =>
      ['x', 'x >> 64', '(x < 0) + 2 * (x > C) + 4 * (x == 0)'].map(
        (part) => `const x = ${expression}; OUT[TURN * 256 + pc] = ${part}`,
      ),
    ),
    `TURN += 1; if (TURN < ${TURNS}) pc = 0`,
  ];
  const word = { width: 64 };
  const description = {
    name: 'Values',
    registers: { A: word, B: word, C: word, TURN: { width: 8 } },
    memories: {
      ROM: { holds: 'code', size: 256, width: 8 },
      M: { holds: 'data', size: 1024, width: 64 },
      OUT: { holds: 'device', size: TURNS * 256, width: 64 },
    },
    formats: { N: { opcode: '7:0' } },
    instructions: behaviours.map((behaviour, opcode) => ({
      syntax: `op${opcode}`,
      encoding: { format: 'N', opcode },
      behaviour,
    })),
  };
  const isa = parseIsa(sourceFromText(JSON.stringify(description), 'values.yaml'));
  return bareProgram(
    isa,
    behaviours.map((_, opcode) => BigInt(opcode)),
  );
}

const NAMES = [...Object.keys(BINARY), ...Object.keys(BUILTINS)];

it.each(NAMES)('compiles %s to give what the plain path does, at the edges of every range', (name) => {
  const [run] = sampleSeeded(SEED + NAMES.indexOf(name), 1, (rng) => {
    const expressions = Array.from({ length: SHAPES_TRIED }, () => application(rng, name));
    const cell = (_, address) => [BigInt(address), rng.chance(15) ? rng.pick(FLOATS) : awkwardValue(rng, 64)];
    const memory = new Map(Array.from({ length: 3 * TURNS }, cell));
    return expectSameTiers(loopOver(expressions), { memory }, 0, expressions.join('\n'));
  });
  expect(run.compiledSteps).toBeGreaterThan(run.steps / 4);
});
