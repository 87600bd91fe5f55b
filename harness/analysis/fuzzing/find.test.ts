import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { builtInIsas, loadIsa } from '../../../reference/loading/load.js';
import { folderWith } from '../../../reference/testing/files.js';
import { exampleTarget } from '../../targets/hardware/standard/testing/designs.js';
import { loadTarget } from '../../targets/load.js';
import { referenceTarget } from '../../targets/reference.js';
import { ASSAY } from '../../testing/command.js';
import { runText } from '../../testing/suites.js';
import { suiteText } from './findings/suite-file.js';
import { findDifference } from './testing/find.js';
import { changed, filtered } from './testing/targets.js';

/** One behaviour of each ISA, changed so that it is wrong only for some operands. */
const CHANGES = {
  atlas: { name: 'subc', behaviour: 'R[rd] = difference(R[rd], R[rs], 0)' },
  bag: { name: 'sr', behaviour: 'R[rs] = R[rt] >> 1' },
  ece350: { name: 'blt', behaviour: 'if (R[rd] < R[rs]) jump(pc + 1 + offset)' },
  mcpc: { name: 'gt', behaviour: 'put(out, truth(get(x) >= get(z)))' },
  minisrc: { name: 'ror', behaviour: 'R[ra] = R[rb] >> count(rc)' },
  'mips-lite': { name: 'lw', behaviour: 'R[rt] = MEM[cell(R[rs], imm)]' },
  risc64: { name: 'not', behaviour: '' },
  sfs: { name: 'xori', behaviour: 'R[sr1] = R[sr1] | uimm' },
  urcl: { name: 'xor', behaviour: 'write(destination, value(b) | value(c))' },
};

async function replay(id, finding, target) {
  const { tests } = await runText(suiteText(finding, { isa: id, remarks: [] }), { target });
  return tests[0].status;
}

describe.each(builtInIsas())('%s', (id) => {
  test('agrees with itself over assay serve', async () => {
    const folder = folderWith({
      'target.yaml': stringify({ kind: 'process', command: [...ASSAY, 'serve', id] }),
    });
    const kinds = [];
    const target = filtered(await loadTarget(join(folder, 'target.yaml')), (outcome) => {
      kinds.push(outcome.kind);
      return outcome;
    });
    expect(await findDifference(loadIsa(id), target, { attempts: 32 })).toBeUndefined();
    expect(kinds.filter((kind) => kind === 'finished').length).toBeGreaterThanOrEqual(32);
  });

  test('differs from a copy with one behaviour changed, in a short test that replays', async () => {
    const target = changed(id, CHANGES[id]);
    const finding = await findDifference(loadIsa(id), target, { attempts: 400 });
    expect(finding).toMatchObject({ shape: CHANGES[id].name, isConfirmed: true });
    expect(finding.size).toBeLessThanOrEqual(5);
    expect([await replay(id, finding, target), await replay(id, finding, referenceTarget)]).toEqual([
      'failed',
      'passed',
    ]);
  });
});

test.each([
  ['FAULT_BRANCH_AFTER_LOAD', /^(bne|blt) 1 after a load$/],
  ['FAULT_BACK_TO_BACK_MULTDIV', /^(mul|div) 1 after (mul|div)$|^arithmetic 1 after a result$/],
])(
  'the example pipeline with %s gives a hazard that replays',
  async (fault, shape) => {
    const target = await exampleTarget('ece350', { defines: { [fault]: 1 } });
    const finding = await findDifference(loadIsa('ece350'), target, {
      attempts: 400,
      focus: ['lw', 'bne', 'mul'],
      jobs: 2,
    });
    expect(finding.shape).toMatch(shape);
    expect(finding.size).toBeLessThanOrEqual(5);
    expect(await replay('ece350', finding, target)).toBe('failed');
    expect(await replay('ece350', finding, await exampleTarget('ece350'))).toBe('passed');
  },
  300_000,
);

test.each(['ece350', 'mips-lite', 'bag'])(
  'the %s example gives no finding',
  async (id) => {
    expect(
      await findDifference(loadIsa(id), await exampleTarget(id), { attempts: 16, jobs: 2 }),
    ).toBeUndefined();
  },
  300_000,
);

test('a target that shows only its output and takes no input is still told apart', async () => {
  const target = filtered(changed('minisrc', CHANGES.minisrc), (outcome, { wanted, init }) => {
    const asksMore = wanted.registers.length + wanted.memory.length > 0 || wanted.wholeMemory || init.input;
    if (asksMore) return { kind: 'unsupported', message: 'it only prints' };
    return {
      ...outcome,
      state: { ...outcome.state, registers: new Map(), memory: new Map(), isWholeMemory: false },
    };
  });
  const finding = await findDifference(loadIsa('minisrc'), target, { attempts: 400 });
  expect(finding.differences).toMatchObject([{ kind: 'output' }]);
  expect(await replay('minisrc', finding, target)).toBe('failed');
});

test('a crash of the other side is a finding against that side', async () => {
  const against = filtered(changed('bag'), (outcome, { program }) =>
    program.segments[0].cells.some((cell) => cell >> 4n === 0b0011n)
      ? { kind: 'broke', message: 'no nand' }
      : outcome,
  );
  const finding = await findDifference(loadIsa('bag'), referenceTarget, { attempts: 40, against });
  expect(finding).toMatchObject({
    kind: 'crash',
    side: 'against',
    shape: 'nand',
    size: 1,
    message: 'no nand',
  });
});

test('a hang stays a hang as it shrinks', async () => {
  const target = changed('minisrc', { name: 'neg', behaviour: 'if (R[rb] != 0) pc = pc' });
  const finding = await findDifference(loadIsa('minisrc'), target, { attempts: 40, focus: ['neg'] });
  expect(finding).toMatchObject({ kind: 'limit', shape: 'neg', size: 2 });
});

test('a target that shows nothing is refused', async () => {
  const target = filtered(changed('bag'), () => ({ kind: 'unsupported', message: 'it is blind' }));
  await expect(findDifference(loadIsa('bag'), target, { attempts: 8 })).rejects.toThrow(
    /nothing that can be compared.*it is blind/,
  );
});
