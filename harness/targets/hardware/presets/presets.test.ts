import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../../../../reference/testing/files.js';
import { packagePath } from '../../../../reference/text/paths.js';
import { runText } from '../../../testing/suites.js';
import { exampleFiles, exampleTarget, messages, runOn, statuses, under } from '../testing/designs.js';

const ADD = { program: 'addi $r1, $r0, 5\nadd $r2, $r1, $r1' };
const LOAD = { program: 'addi $r1, $r0, 5\nsw $r1, 9($r0)\nlw $r2, 9($r0)\nadd $r3, $r2, $r2' };

test.each([
  ['ece350', 'lw $r3, 7($r0)\nadd $r4, $r3, $r31', { r31: 30 }, { r4: 42 }],
  ['mips-lite', 'lw $t0, 7($zero)\nadd $t1, $t0, $ra', { ra: 30 }, { t1: 42 }],
  ['bag', 'beq 2\nlw 0 $s1', { sp: 7, slt_1: 1 }, { s1: 12, slt_1: 1 }],
])('%s: init is there for the first instruction', async (isa, program, registers, expected) => {
  const init = { registers, memory: { 7: 12 } };
  const results = await runOn(exampleFiles(isa), isa, [{ program, init, expect: { registers: expected } }]);
  expect(statuses(results)).toEqual(['passed']);
});

test('cycles count rising edges until the last change of a wanted place', async () => {
  // In five stages, word 0 writes at the fifth edge.
  const program = 'addi $r1, $r0, 5\naddi $r2, $r0, 6\naddi $r1, $r0, 5';
  const { tests } = await runOn(exampleFiles('ece350'), 'ece350', [
    { program, expect: { registers: { r1: 5 } }, limit: { cycles: 5 } },
    { program, expect: { registers: { r2: 6 } }, init: { registers: { r9: 1 } } },
    { program, expect: { registers: { r2: 6 } }, limit: { cycles: 5 } },
  ]);
  expect(tests.map(({ status, cycles }) => `${status} ${cycles}`)).toEqual([
    'passed 5',
    'passed 6',
    'failed 6',
  ]);
});

test('the outcome lists the writes, without the markers or writes to a fixed register', async () => {
  const target = await exampleTarget('mips-lite');
  const outcomes = [];
  async function open(isa, options) {
    const session = await target.open(isa, options);
    return {
      ...session,
      run: (job) => session.run(job).then((outcome) => outcomes.push(outcome) && outcome),
    };
  }
  const program = 'addi $t0, $zero, 5\nnop\nsw $t0, 9($zero)';
  const suite = { isa: 'mips-lite', tests: [{ name: 'store', program, expect: 'reference' }] };
  await runText(JSON.stringify(suite), { target: { ...target, open } });
  expect(outcomes[0].writes).toEqual([
    { place: 't0', value: 5n, cycle: 1, time: { value: 50, unit: 'ns' } },
    { place: 9n, value: 5n, cycle: 3, time: { value: 90, unit: 'ns' } },
  ]);
});

test('what the bench cannot see is skipped, and stays in the maximum', async () => {
  const results = await runOn(exampleFiles('ece350'), 'ece350', [
    { ...ADD, expect: { registers: { pc: 2 } } },
  ]);
  expect(messages(results)).toEqual(['the target cannot read pc']);
  expect(results.summary).toMatchObject({ skipped: 1, maxScore: 1 });
});

describe('unknown values equal nothing', () => {
  const store = { program: 'addi $t0, $zero, 9\nsw $zero, 0($t0)', expect: { memory: { 9: 0 } } };
  const forStores = (value, otherwise) => `q_imem[15:0] == 0 && stores ? ${value} : ${otherwise};`;

  test.each([
    ['a stored x', 'assign data = ', `assign data = 16'bx; wire [15:0] unused = `],
    ['an x address', 'address_dmem = result;', `address_dmem = ${forStores("32'bx", 'result')}`],
    ['an x write enable', 'wren = stores && !reset;', `wren = ${forStores("1'bx", 'stores')}`],
  ])('%s', async (_, before, after) => {
    const { tests } = await runOn(exampleFiles('mips-lite', ['processor.v', before, after]), 'mips-lite', [
      store,
    ]);
    expect(tests[0].differences).toMatchObject([{ place: 'memory[0x9]', found: '0xxxxx' }]);
  });

  test('a register that floats', async () => {
    const floating = ['regfile.v', 'data_readRegA = ', "data_readRegA = ctrl_readRegA == 31 ? 32'bz : "];
    const { tests } = await runOn(exampleFiles('mips-lite', floating), 'mips-lite', [{ program: 'nop' }]);
    expect(tests[0].differences).toMatchObject([{ place: 'ra', found: '0xzzzzzzzz' }]);
  });
});

describe('fitting a design', () => {
  test('extra inputs are tied to 0', async () => {
    const files = exampleFiles(
      'ece350',
      ['processor.v', 'input         reset,', 'input reset, input [3:0] buttons, output lamp,'],
      ['processor.v', "{20'd0, f_pc}", "{20'd0, f_pc} + buttons"],
    );
    const results = await runOn(files, 'ece350', [ADD]);
    expect(statuses(results)).toEqual(['passed']);
    expect(results.notes).toContain('processor: tied to 0 the extra inputs buttons');
  });

  test('a renamed port is known by its position', async () => {
    const files = exampleFiles('ece350');
    files['processor.v'] = files['processor.v'].replaceAll('wren', 'store_now');
    expect(statuses(await runOn(files, 'ece350', [LOAD]))).toEqual(['passed']);
  });

  test('a design whose wrapper makes its own clocks is not graded on one clock', async () => {
    const wrapper = 'module skeleton(input clock, output processor_clock); processor inner(); endmodule';
    const { buildFailures } = await runOn({ ...exampleFiles('ece350'), 'skeleton.v': wrapper }, 'ece350', [
      ADD,
    ]);
    expect(buildFailures).toMatchObject([{ details: expect.stringContaining('makes clocks of its own') }]);
  });

  test('a missing register file is named', async () => {
    const { 'regfile.v': _, ...files } = exampleFiles('ece350');
    const { buildFailures } = await runOn(files, 'ece350', [ADD]);
    expect(buildFailures).toMatchObject([{ details: expect.stringContaining('regfile') }]);
  });

  test.each(['first', 'second'])('of two likely designs, probes find the %s, which works', async (good) => {
    const broken = exampleFiles('ece350', ['regfile.v', '<= data_writeReg', '<= ~data_writeReg']);
    const design = (folder) => under(folder, folder === good ? exampleFiles('ece350') : broken);
    const results = await runOn({ ...design('first'), ...design('second') }, 'ece350', [ADD]);
    expect(statuses(results)).toEqual(['passed']);
    expect(results.notes.join('\n')).toContain(`regfile: used ${good}/regfile.v`);
  });

  test("the other clock edge is used only where the submission's own memories use it", async () => {
    const files = exampleFiles('ece350', ['regfile.v', 'posedge clock', 'negedge clock']);
    files['processor.v'] = files['processor.v'].replace(/(neg|pos)edge clock/g, (_, edge) =>
      edge === 'neg' ? 'posedge clock' : 'negedge clock',
    );
    const memory = (name) =>
      `module ${name}(input clk, output reg q); always @(posedge !clk) q <= 0; endmodule`;
    const first = { program: `nop\n${LOAD.program}` };
    expect(statuses(await runOn(files, 'ece350', [first]))).toEqual(['failed']);

    const results = await runOn({ ...files, 'ROM.v': memory('ROM'), 'RAM.v': memory('RAM') }, 'ece350', [
      first,
    ]);
    expect(statuses(results)).toEqual(['passed']);
    expect(results.notes.join('\n')).toContain(
      'the instruction memory and the data memory on the falling edge',
    );
  });
});

describe("a course's own description", () => {
  const spec = readFileSync(packagePath('specs', 'mips-lite.yaml'), 'utf8');
  const bench = readFileSync(packagePath('specs', 'benches', 'mips-lite.yaml'), 'utf8');
  const withBench = (text, description = spec) => {
    const own = description.replace('bench: mips-lite', 'bench: ./bench.yaml');
    return join(folderWith({ 'own.yaml': own, 'bench.yaml': text }), 'own.yaml');
  };
  const program = { program: 'addi $t0, $zero, 3\ndone: j done' };

  test('has its markers assembled with its own opcodes', async () => {
    const isa = withBench(bench, spec.replace('opcode: 0x2B', 'opcode: 0x2C'));
    const files = exampleFiles('mips-lite');
    // A failure shows the notes, of which one says whether the stores ran.
    const wrong = { ...program, expect: { registers: { t0: 4 } } };
    const notes = async () => (await runOn(files, isa, [wrong])).tests[0].notes?.join() ?? '';
    expect(await notes()).toContain('They do not work');
    files['control.v'] = files['control.v'].replace(/6'h2B/i, "6'h2C");
    expect(await notes()).not.toContain('They do not work');
  });

  test('may give the ports names of its own', async () => {
    const names =
      'ports:\n  processor: { fetchedWord: instruction, storeEnable: we, clock: clk }\n  regfile: { reset: clear }\n';
    const files = exampleFiles('mips-lite');
    files['processor.v'] = files['processor.v']
      .replaceAll('q_imem', 'instruction')
      .replaceAll('wren', 'we')
      .replace(/(?<!\.)\bclock\b/g, 'clk');
    files['regfile.v'] = files['regfile.v'].replaceAll('ctrl_reset', 'clear');
    const stores = { program: 'addi $t0, $zero, 3\nsw $t0, 9($zero)', expect: { memory: { 9: 3 } } };
    const results = await runOn(files, withBench(bench + names), [stores]);
    expect(results).toMatchObject({ tests: [{ status: 'passed', cycles: 2 }] });
    expect(results.notes.join()).not.toMatch(/Discovery|by its position/);
  });

  test.each([
    [
      'probes:',
      'ports: { regfile: { reset: "a); b(" } }\nprobes:',
      /:10:\d+: error: .* is not a plain Verilog name/,
    ],
    [
      'probes:',
      'ports: { processor: { storeValue: wren } }\nprobes:',
      /two ports of the processor have the name "wren"/,
    ],
    ['probes:', 'ports: { regfile: { halted: done } }\nprobes:', /unknown key "halted"/],
    ['marker: sw', 'marker: store', /bench\.yaml:7:\d+: error: .* is not one instruction/],
    ['j {address}', 'j 0', /lacks \{address\}/],
    ['registerNumber: 5', 'registerNumber: 4', /4 bits cannot number 32 registers/],
    ['probes:', 'probe:', /unknown key "probe"/],
  ])('is told of a fault in its bench file: %s', async (before, after, message) => {
    const isa = withBench(bench.replace(before, after));
    await expect(runOn(exampleFiles('mips-lite'), isa, [program])).rejects.toThrow(message);
  });
});
