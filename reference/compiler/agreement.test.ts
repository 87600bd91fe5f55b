import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { assemble } from '../assembler/assemble.js';
import { bareProgram } from '../generator/drafts/build.js';
import { generate } from '../generator/generate.js';
import { repertoireOf } from '../generator/learning/repertoire.js';
import { sampleSeeded } from '../generator/rng.js';
import { builtInIsas, loadIsa, parseIsa } from '../loading/load.js';
import { sourceFromText } from '../text/source.js';
import { randomDescription } from './testing/descriptions.js';
import { wildProgram } from './testing/instructions.js';
import { awkwardRegisters, compiledShare, expectSameTiers } from './testing/tiers.js';

const SEED = 8;
const EXAMPLES = fileURLToPath(new URL('../../examples/isas/', import.meta.url));
const examples = readdirSync(EXAMPLES).filter((name) => name.endsWith('.yaml') && !name.includes('-suite'));

function wildRuns(isa, count) {
  return sampleSeeded(SEED, count, (rng) => {
    const options = { registers: awkwardRegisters(rng, isa), input: '12 7 x\n' };
    const program = wildProgram(rng, isa, options, 30);
    return expectSameTiers(program, { ...options, steps: rng.between(50, 300) });
  });
}

describe.each([...builtInIsas(), ...examples])('compiled code and the plain path agree on %s', (name) => {
  const isa = loadIsa(examples.includes(name) ? EXAMPLES + name : name);

  it('for any instructions with any operands', () => {
    expect(compiledShare(wildRuns(isa, 10))).toBeGreaterThan(0.5);
  });

  it('for generated programs, with their loops and calls', () => {
    const programs = generate(repertoireOf(isa), { length: 60, input: true, faults: true }, SEED, 4);
    const runs = programs.map(({ program, draft }) => expectSameTiers(program, { input: draft.input }));
    expect(compiledShare(runs)).toBeGreaterThan(0.5);
  });
});

describe('compiled code and the plain path agree', () => {
  it.each([3, 8, 13, 16, 31, 32, 33, 53, 63, 64])('on URCL of %i bits', (bits) => {
    const headers = `BITS ${bits}\nMINREG 6\nMINHEAP ${bits < 8 ? 4 : 2 ** (bits - 2)}\nMINSTACK 4\n`;
    const runs = ['ROM', 'RAM'].flatMap((mode) =>
      wildRuns(assemble(loadIsa('urcl'), `${headers}RUN ${mode}\nHLT`).isa, 3),
    );
    expect(compiledShare(runs)).toBeGreaterThan(0.5);
  });

  it('on random descriptions, whose programs jump anywhere and rewrite themselves', () => {
    const runs = sampleSeeded(SEED, 40, (rng) => {
      const text = randomDescription(rng);
      const isa = parseIsa(sourceFromText(text, 'random.yaml'));
      const word = () => (BigInt(rng.between(0, isa.instructions.length - 1)) << 9n) | rng.bits(9);
      return Array.from({ length: 2 }, () => {
        const program = bareProgram(isa, Array.from({ length: 32 }, word));
        const options = {
          registers: awkwardRegisters(rng, isa),
          input: [5n, 6n],
          steps: rng.between(1, 600),
        };
        return expectSameTiers(program, options, rng.pick([0, 20, 60]), text);
      });
    });
    expect(compiledShare(runs.flat())).toBeGreaterThan(0.25);
  });
});
