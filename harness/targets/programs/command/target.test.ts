import { describe, expect, test } from 'vitest';
import { folderWith } from '../../../../reference/testing/files.js';
import { expectNoProcessWith, MIB, newTag } from '../../../system/processes/testing/children.js';
import { counting, runTarget } from '../testing/targets.js';

const STALE = '{"registers": [1]}';
const PAIRS = '^(?<name>\\w+)=(?<value>\\S+)$';
const CELLS = '^(?<address>\\w+): (?<value>.*)$';

/** A shell script as the emulator. `$n` is the size of the image, and so the answer to a `counting` test. */
function script(text, keys = {}, ...words) {
  const command = ['sh', '-c', `n=$(wc -c <"$0" | tr -d " "); ${text}`, '{image}', ...words];
  return { kind: 'command', command, image: 'binary', state: { registers: PAIRS }, ...keys };
}

const one = (expect, rest = {}) => ({
  isa: 'bag',
  tests: [{ name: 'it', program: 'addi 1 $s1', expect, ...rest }],
});
const onlyThird = (status) => Array.from({ length: 10 }, (_, index) => (index === 2 ? status : 'passed'));

describe('an emulator that runs nothing passes nothing', () => {
  const tests = [
    { name: 'no output', program: 'NOP', expect: { output: '' } },
    { name: 'zeros', program: 'NOP', expect: { registers: { r1: 0 } } },
    { name: 'zero cells', program: 'NOP', expect: { memory: { 1: 0 } } },
    { name: 'a word', program: 'OUT %NUMB 42', expect: { output: '42' } },
    { name: 'a fault', program: 'POP R1', expect: { fault: 'stack-underflow' } },
    { name: 'a refusal', program: 'FROB', expect: { fault: 'unrecognised-identifier' } },
  ];
  const state = { registers: PAIRS, memory: CELLS, sparse: true };
  test.each([
    ['true', {}],
    ['true', { state }],
    ['printf 42', {}],
    ['echo r1=0', { state }],
    ['exit 3', { faults: { 'stack-underflow': { exit: 3 } } }],
    ['echo unknown >&2', { faults: { 'unrecognised-identifier': 'unknown' } }],
  ])('%s with %j', async (text, keys) => {
    const target = { kind: 'command', command: ['sh', '-c', text, '{source}'], ...keys };
    const { statuses } = await runTarget(target, { isa: 'urcl', tests });
    expect(statuses).toHaveLength(6);
    expect(statuses).not.toContain('passed');
  });

  test('one that does run programs passes on no output, and on a fault', async () => {
    const text =
      'grep -q POP "$0" && exit 3; grep -q FROB "$0" && exit 4; sed -n "s/^OUT %NUMB //p" "$0" | tr -d "\\n"';
    const target = {
      kind: 'command',
      command: ['sh', '-c', text, '{source}'],
      faults: { 'stack-underflow': { exit: 3 }, 'unrecognised-identifier': { exit: 4 } },
      probes: ['OUT %NUMB 1', 'OUT %NUMB 2'],
    };
    const { statuses } = await runTarget(target, { isa: 'urcl', tests });
    expect(statuses).toEqual(['passed', 'skipped', 'skipped', 'passed', 'passed', 'passed']);
  });
});

describe('one fault costs one result', () => {
  test.each([
    ['a crash after the right answer', 'kill -SEGV $$', 'errored', /SIGSEGV/, 100],
    ['a bad exit code', 'exit 1', 'errored', /exited with code 1/, 100],
    ['a hang', 'sleep 600', 'failed', /ran out of time/, 3],
    ['a flood', 'yes', 'errored', /printed more than 16 MiB/, 100],
    ['two values for a register', 'echo s1=9', 'errored', /s1 as both 0x3 and 0x9/, 100],
    ['a value that is no number', 'echo s2=xx', 'errored', /"xx" for a number in base 10/, 100],
  ])('%s', async (_, misdeed, status, message, timeout) => {
    const [tag, before] = [newTag(), process.resourceUsage().maxRSS * 1024];
    const target = script(`echo s1=$n; if [ $n = 3 ]; then ${misdeed}; fi`, { timeout }, tag);
    const { statuses, tests } = await runTarget(target, counting(10));
    expect(statuses).toEqual(onlyThird(status));
    expect(tests[2].message).toMatch(message);
    expect(process.resourceUsage().maxRSS * 1024 - before).toBeLessThan(300 * MIB);
    await expectNoProcessWith(tag);
  });

  test.each(['auto', 'off'])('a child that outlives its parent, with the sandbox %s', async (sandbox) => {
    const tag = newTag();
    const target = script(`sh -c "sleep 600; :" ${tag} & echo s1=$n`);
    expect((await runTarget(target, counting(2), { sandbox })).summary.passed).toBe(2);
    await expectNoProcessWith(tag);
  });

  test('a pattern that backtracks without end', async () => {
    const target = script(`echo ${'a'.repeat(60)}!`, { state: { registers: '^(?<name>(a+)+)=(?<value>.)' } });
    const { tests } = await runTarget(target, counting(1));
    expect(tests).toMatchObject([
      { status: 'errored', message: expect.stringMatching(/target.yaml:\d+ takes too long/) },
    ]);
  });
});

describe('reading the state', () => {
  const expected = { registers: { s1: 1, s2: -2 }, memory: { 16: [10, 11] } };
  const lines = 'echo s1=$n; echo s2=FE; echo "10: 0a 0b"';
  const hexState = { registers: PAIRS, memory: CELLS, radix: 16 };
  test.each([
    ['hex and rows of cells', lines, { state: hexState }],
    ['after a marker', `echo s1=7; echo END; ${lines}`, { state: { ...hexState, after: '^END$' } }],
    ['the last of a trace', `echo s1=7; ${lines}`, { state: { ...hexState, repeats: 'last' } }],
    ['stderr, opened by name', `{ ${lines}; } >/dev/stderr`, { state: { ...hexState, from: 'stderr' } }],
    ['a text dump', `{ ${lines}; } >out/end`, { state: hexState, dump: { format: 'text', file: 'out/end' } }],
    [
      'a pattern for each register',
      'echo "A $n B -2"; echo "0x10: 10, 11"',
      { state: { registers: { s1: 'A (?<value>\\S+)', $s2: 'B (?P<value>\\S+)' }, memory: CELLS } },
    ],
    [
      'JSON',
      `echo '{"cpu": {"r": ['$n', -2]}, "memory": {"16": [10, "0xB"]}}' >end`,
      { dump: { format: 'json', file: 'end', registers: 'cpu.r' } },
    ],
    [
      'an image',
      'echo s1=$n; echo s2=254; echo "@10 0A 0B" >end',
      { dump: { format: 'readmemh', file: 'end' } },
    ],
  ])('%s', async (_, text, keys) => {
    const { tests } = await runTarget(script(text, keys), one(expected));
    expect(tests).toMatchObject([{ status: 'passed' }]);
  });

  test('a value too wide for its register is not cut to fit', async () => {
    expect((await runTarget(script('echo s1=$((n + 256))'), counting(1))).statuses).toEqual(['failed']);
  });

  test('a cell that is left out is 0 only if the listing is sparse', async () => {
    const run = (sparse) =>
      runTarget(script('echo "1: $n"', { state: { memory: CELLS, sparse } }), one({ memory: { 9: 0 } }));
    expect([(await run(true)).statuses, (await run(false)).statuses]).toEqual([['passed'], ['errored']]);
  });

  test('a 64-bit number in JSON is read exactly', async () => {
    const text = `echo '{"registers": [0, 18446744073709551615, '$(wc -c <"$0")']}' >"$1"`;
    const target = { kind: 'command', command: ['sh', '-c', text, '{source}', '{dump}'], dump: 'json' };
    const tests = [{ name: 'it', program: 'BITS 64\nDEC R1 R0', expect: { registers: { r1: -1 } } }];
    expect((await runTarget(target, { isa: 'urcl', tests })).statuses).toEqual(['passed']);
  });

  test.each(['true', 'ln -s "$1" end', 'mkfifo end'])(
    'a stale, linked or special dump is not read: %s',
    async (text) => {
      const target = script(
        text,
        { dump: { format: 'json', file: 'end' } },
        `${folderWith({ end: STALE })}/end`,
      );
      const { tests } = await runTarget(target, counting(1), { files: { end: STALE } });
      expect(tests).toMatchObject([{ status: 'errored', message: 'the target left no dump file' }]);
    },
  );
});

test('input comes on stdin, and output is what is left when noise and state are gone', async () => {
  const text = 'echo "emu 1.0"; echo r2=$(wc -c <"$0" | tr -d " "); cat /dev/stdin >/dev/stdout';
  const target = {
    kind: 'command',
    command: ['sh', '-c', text, '{source}'],
    state: { registers: PAIRS },
    output: { strip: '^emu .*\\n' },
  };
  const tests = [{ name: 'it', program: 'IN R1 %TEXT\nOUT %TEXT R1', input: 'é', expect: { output: 'é' } }];
  expect((await runTarget(target, { isa: 'urcl', tests })).tests).toMatchObject([{ status: 'passed' }]);
});

test('a prologue presets, and an epilogue prints, what the test names', async () => {
  const source = {
    prologue: '{registers}\n{cells}',
    setRegister: 'IMM {name} {value}',
    setCell: 'STR {address} 0x{value:x}',
    replace: { HLT: 'JMP .end' },
    epilogue: '.end\n{registers}\n{cells}',
    showRegister: 'show {index} {name}',
    showCell: 'show [{address}]',
  };
  const target = script('', {
    command: ['sh', '-c', 'cat; exit 1'],
    stdin: 'source',
    image: undefined,
    source,
  });
  target.state.memory = CELLS;
  const init = { registers: { r2: 5 }, memory: { 3: 26 } };
  const tests = [
    { name: 'it', program: 'HLT', init, expect: { registers: { r2: 5, sp: 24 }, memory: { 3: 26 } } },
  ];
  const results = await runTarget(target, { isa: 'urcl', tests });
  expect(results.tests[0].log).toBe('IMM r2 5\nSTR 3 0x1A\nJMP .end\n.end\nshow 2 r2\nshow 9 sp\nshow [3]\n');
});

test('a preset that the command cannot take skips the test', async () => {
  const suite = one({ registers: { s1: 1 } }, { init: { registers: { s2: 1 } } });
  const { tests } = await runTarget(script('echo s1=$n'), suite);
  expect(tests).toMatchObject([
    { status: 'skipped', maxScore: 1, message: 'the target cannot preset registers' },
  ]);
});

test.each([
  [{ command: ['true'] }, /never given the program/],
  [{ command: ['true', '{imag}'] }, /Did you mean "image"/],
  [{ image: 'readmem' }, /unknown format "readmem"/],
  [{ state: { registers: '(' } }, /no regular expression/],
  [{ state: { registers: '(?<name>.)' } }, /needs the group \(\?<value>/],
  [{ dump: { format: 'json', file: '../x' } }, /inside the working folder/],
  [{ dump: 'json' }, /put \{dump\} in the command/],
  [{ faults: { overflow: 'x' } }, /has no fault "overflow"/],
  [{ source: { showRegister: 'x' } }, /needs \{registers\} in the epilogue/],
])('%j is refused with its place', async (keys, message) => {
  const error = await runTarget(script('', keys), counting(1)).catch((thrown) => thrown);
  expect(error.message).toMatch(message);
  expect(error.message).toMatch(/target.yaml:\d+:\d+/);
});
