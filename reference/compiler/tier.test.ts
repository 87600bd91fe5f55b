import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { assemble } from '../assembler/assemble.js';
import { emulate, emulateTiered } from '../emulator/emulate.js';
import { loadIsa, parseIsa } from '../loading/load.js';
import { sourceFromText } from '../text/source.js';
import { expectSameTiers } from './testing/tiers.js';
import { DEFAULT_WARM_UP } from './tier.js';
import { engine } from './wasm/module.js';

const program = (isa, text) => assemble(loadIsa(isa), text);
const urcl = (bits, heap, text) => program('urcl', `BITS ${bits}\nMINHEAP ${heap}\nMINSTACK 64\n${text}`);
const COUNTER = program('ece350', 'top: addi $1, $1, 1\nsw $1, 0($1)\nj top');

/** Compares the tiers, with a warm-up that lets the run be short, and expects most of it to be compiled. */
function hot(source, options = {}) {
  const run = expectSameTiers(source, options, 200);
  expect(run.compiledSteps).toBeGreaterThan(run.steps / 2);
  return run;
}

describe('the benchmark programs', () => {
  it.each(['count', 'bubble', 'sieve'])('%s prints what it says, in the steps that it says', (name) => {
    const text = readFileSync(new URL(`../../bench/urcl/${name}.urcl`, import.meta.url), 'utf8');
    const { ending, steps, machine } = emulate(program('urcl', text), { steps: 1e9 });
    expect([ending, machine.output, steps]).toEqual([
      'halt',
      JSON.parse(/Expected output: (".*")/.exec(text)[1]),
      Number(/HLT included: (\d+)/.exec(text)[1]),
    ]);
  });
});

describe('what is compiled', () => {
  it('is nothing of a short run, and nearly all of a long one', () => {
    expect(emulateTiered(COUNTER, { steps: 10_000 }, DEFAULT_WARM_UP).compiledSteps).toBe(0);
    expect(emulateTiered(COUNTER, { steps: 1e6 }, DEFAULT_WARM_UP).compiledSteps).toBeGreaterThan(970_000);
  });

  it('is nothing of a run with an observer', () => {
    let heard = 0;
    const run = emulateTiered(COUNTER, { steps: 300, observer: { store: () => heard++ } }, 0);
    expect([run.compiledSteps, heard]).toEqual([0, 100]);
  });

  it('is nothing where the system will not give WebAssembly a memory', () => {
    const refusal = vi.spyOn(engine, 'Memory').mockImplementation(
      class {
        constructor() {
          throw new RangeError('could not allocate memory');
        }
      },
    );
    const run = expectSameTiers(COUNTER, { steps: 300 });
    refusal.mockRestore();
    expect([run.compiledSteps, run.machine.stored[0][1]]).toEqual([0, 100n]);
  });
});

describe('compiled code', () => {
  it.each([3_000_000, 3_000_001, 3_000_002])('stops after exactly %i steps', (steps) => {
    const { ending, lastAddress, machine } = emulate(COUNTER, { steps });
    expect([ending, lastAddress, machine.pc, machine.stored[0][1]]).toEqual([
      'step-limit',
      BigInt((steps - 1) % 3),
      BigInt(steps % 3),
      BigInt(Math.ceil(steps / 3)),
    ]);
  });

  it('leaves the state of the moment of a fault', () => {
    const run = hot(urcl(16, 936, '.top\nINC R1 R1\nSTR R1 R1\nINC R2 R2\nJMP .top'));
    expect([run.fault, run.lastAddress, run.steps]).toEqual(['invalid-ram-location', 1n, 999 * 4 + 2]);
    expect(run.machine.stored[0].slice(1, 3)).toEqual([1000n, 999n]);
  });

  it('runs an instruction that was stored over a compiled one', () => {
    const text = `
              ldi r3, 2
      again:  ldi r2, 1000
      top:    addi r1, r1, 1
              addi r2, r2, -1
              brnz r2, top
              ld r4, spare
              st top, r4
              addi r3, r3, -1
              brnz r3, again
              halt
      spare:  addi r1, r1, 7`;
    expect(hot(program('minisrc', text)).machine.stored[0][1]).toBe(8000n);
  });

  it('notes what is unportable when it first happens', () => {
    const text = 'addi $2, $0, 2000\ntop: addi $1, $1, 1\nbne $1, $2, top\nsetx 0x4000000\nj top';
    expect([...hot(program('ece350', text), { steps: 9000 }).machine.unportable]).toEqual([
      'setx with bit 26 set',
    ]);
  });

  it('follows calls and returns, and lets devices act in order', () => {
    const text = `
      .next
        INC R3 R3
        MOV R1 R3
        IMM R2 0
        CAL .fibonacci
        OUT %NUMB R2
        OUT %TEXT 32
        BRL .next R3 15
        HLT
      .fibonacci
        BRL .leaf R1 2
        DEC R1 R1
        PSH R1
        CAL .fibonacci
        POP R1
        DEC R1 R1
        CAL .fibonacci
        RET
      .leaf
        ADD R2 R2 R1
        RET`;
    expect(hot(urcl(16, 0, text)).machine.output).toBe('1 1 2 3 5 8 13 21 34 55 89 144 233 377 610 ');
  });

  it('carries registers through a loop that is too long for one region', () => {
    const body = [1, 2, 3, 4, 5, 6, 7, 8].map((n) => `addi $${n}, $${n}, 1\n`.repeat(50));
    const { machine } = hot(program('ece350', `top: ${body.join('')}add $9, $9, $1\nj top`), {
      steps: 402 * 100,
    });
    expect(machine.stored[0].slice(1, 10)).toEqual([...new Array(8).fill(5000n), 50n * 5050n]);
  });

  it('keeps apart the pages of a huge memory that want the same slot', () => {
    const far = 2n ** 38n;
    const count = (address) => `LOD R2 ${address}\nINC R2 R2\nSTR ${address} R2\n${'INC R1 R1\n'.repeat(20)}`;
    const { machine } = hot(urcl(64, 2n ** 40n, `.top\n${count(5)}${count(far + 5n)}BRL .top R1 8000`));
    expect(machine.cellsOf(machine.isa.data).entries()).toEqual([
      [5n, 200n],
      [far + 5n, 200n],
    ]);
  });

  it('leaves arithmetic that is too wide for it to the plain path', () => {
    const description = {
      extends: 'ece350',
      registers: { WIDE: { width: 64 } },
      instructions: [
        {
          syntax: 'mix {rd}',
          encoding: { format: 'JII', opcode: 31 },
          behaviour: 'WIDE = ((WIDE + 1) << 70) / (1 << 70)',
        },
      ],
    };
    const isa = parseIsa(sourceFromText(JSON.stringify(description), 'wide.yaml'));
    const { machine } = hot(assemble(isa, `top: mix $1\n${'nop\n'.repeat(18)}j top`), { steps: 4000 });
    expect(machine.stored[1]).toEqual([200n]);
  });
});
