import { describe, expect, test } from 'vitest';
import { assemble } from '../assembler/assemble.js';
import { emulate } from '../emulator/emulate.js';
import { builtInIsas, loadIsa } from '../loading/load.js';
import { packagePath } from '../text/paths.js';
import { listingOf } from './drafts/print.js';
import { generate } from './generate.js';
import { repertoireOf } from './learning/repertoire.js';

const STYLE = { length: 100, input: true, faults: true };
const OWN = [
  'examples/isas/rv32i.yaml',
  'examples/isas/lc3.yaml',
  'reference/generator/testing/accumulator.yaml',
];

/** What the emulator sees of a program, which owes nothing to the generator's own view of it. */
function watch({ program, draft }) {
  const steps = [];
  const observer = {
    instruction: (address, decoded) => steps.push({ address, ...decoded, loads: [], stores: [], values: [] }),
    register: (_register, value) => steps.at(-1)?.values.push(value),
    load: (memory, address) => steps.at(-1)?.loads.push(`${memory.name} ${address}`),
    store: (memory, address) => steps.at(-1)?.stores.push({ memory, address }),
  };
  return { steps, run: emulate(program, { input: draft.input, steps: 5000, observer }) };
}

const namesIn = (programs) =>
  new Set(programs.flatMap((each) => watch(each).steps.map((step) => step.instruction.name)));
const isTaken = ({ address, instruction }, next) => next.address !== address + BigInt(instruction.size);

describe.each([...builtInIsas(), ...OWN])('programs for %s', (name) => {
  let made = null;
  const programs = () => {
    made ??= generate(repertoireOf(loadIsa(OWN.includes(name) ? packagePath(name) : name)), STYLE, 1, 80);
    return made;
  };

  test('end, are portable, and keep their stores off their own code', () => {
    expect(programs()).toHaveLength(80);
    for (const valid of programs()) {
      const { steps, run } = watch(valid);
      const { isa, span } = valid.program;
      expect(run.ending).not.toBe('step-limit');
      expect([...run.machine.unportable]).toEqual([]);
      const isCode = ({ memory, address }) =>
        memory === isa.code && address >= span.start && address < span.end;
      expect(steps.flatMap(({ stores }) => stores).filter(isCode)).toEqual([]);
    }
  });

  test('execute every instruction', () => {
    const executed = namesIn(programs());
    const missed = programs()[0].program.isa.instructions.filter((each) => !executed.has(each.name));
    // A BAG run ends on seeing the zero byte, before it would execute it.
    expect(missed.map((each) => each.name)).toEqual(name === 'bag' ? ['halt'] : []);
  });

  test('jump, loop, and load what they have stored', () => {
    const runs = programs().map((valid) => watch(valid).steps);
    const jumps = runs.filter((steps) => steps.slice(1).some((next, index) => isTaken(steps[index], next)));
    const loops = runs.filter((steps) => new Set(steps.map(({ address }) => address)).size < steps.length);
    const aliases = runs.filter((steps) => {
      const stored = new Set();
      return steps.some(({ loads, stores }) => {
        for (const { memory, address } of stores) stored.add(`${memory.name} ${address}`);
        return loads.some((place) => stored.has(place));
      });
    });
    expect(jumps.length).toBeGreaterThan(40);
    expect(loops.length).toBeGreaterThan(4);
    expect(aliases.length).toBeGreaterThan(20);
  });

  test('print as labelled source that runs the same', () => {
    const texts = programs()
      .slice(0, 12)
      .map(({ program, draft, reference }) => {
        const { text } = listingOf(program.isa, draft.lines);
        const again = emulate(assemble(program.isa, text), { input: draft.input });
        expect([again.machine.stored, again.machine.output, again.fault]).toEqual([
          reference.machine.stored,
          reference.machine.output,
          reference.fault,
        ]);
        return text;
      });
    expect(texts.join('')).toMatch(/^\.?L1\b/m);
  });
});

describe('choices', () => {
  const isa = loadIsa('ece350');
  const cells = (programs) => programs.map(({ program }) => program.segments[0].cells);

  test('the seed settles the programs, and a longer run starts with a shorter one', () => {
    const run = (seed, count) => cells(generate(repertoireOf(isa), STYLE, seed, count));
    expect(run(7, 5).slice(0, 3)).toEqual(run(7, 3));
    expect(run(8, 3)).not.toEqual(run(7, 3));
  });

  test('registers reach boundary values that no immediate can hold', () => {
    const steps = generate(repertoireOf(isa), STYLE, 1, 30).flatMap((each) => watch(each).steps);
    const values = steps.flatMap((step) => step.values);
    for (const value of [0x7fffffffn, 0x80000000n, 0xffffffffn]) expect(values).toContain(value);
  });

  test('only the allowed instructions are used', () => {
    const programs = generate(repertoireOf(isa, ['add', 'addi', 'bne']), STYLE, 1, 10);
    expect([...namesIn(programs)].sort()).toEqual(['add', 'addi', 'bne']);
  });

  test('a known pattern is avoided, and its instructions are still used', () => {
    const hasPair = (avoid) => {
      const runs = generate(repertoireOf(isa), { ...STYLE, avoid }, 1, 40).map((each) => watch(each).steps);
      const text = runs.map((steps) => steps.map(({ instruction }) => instruction.name).join(' ')).join('\n');
      expect(text).toMatch(/mul .* div/);
      return text.includes('mul div');
    };
    expect([hasPair([]), hasPair(['div 1 after mul'])]).toEqual([true, false]);
  });

  test('focus makes an instruction common', () => {
    const count = (focus) =>
      generate(repertoireOf(isa), { ...STYLE, focus }, 1, 20)
        .flatMap((each) => watch(each).steps)
        .filter(({ instruction }) => instruction.name === 'sra').length;
    expect(count(['sra'])).toBeGreaterThan(count([]) * 2);
  });

  test('programs take no input and do not fault unless they may', () => {
    const repertoire = repertoireOf(loadIsa('risc64'));
    const uses = (allowed) => {
      const programs = generate(repertoire, { length: 100, input: allowed, faults: allowed }, 1, 80);
      return [programs.some(({ draft }) => draft.input), programs.some(({ reference }) => reference.fault)];
    };
    expect([uses(true), uses(false)]).toEqual([
      [true, true],
      [false, false],
    ]);
  });
});
