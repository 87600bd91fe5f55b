import { SaxesParser } from 'saxes';
import { describe, expect, it } from 'vitest';
import { resultsWith } from '../testing/results.js';
import { junitReport } from './junit.js';

/** The elements of a document, through a parser that throws on anything ill-formed. */
function parseStrictly(xml) {
  const elements = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => elements.push({ tag: name, ...attributes, body: '' }));
  parser.on('cdata', (text) => {
    elements.at(-1).body += text;
  });
  parser.write(xml).close();
  return elements;
}

describe('the JUnit report', () => {
  it('has the shape that CI systems read', async () => {
    const statuses = ['passed', 'failed', 'errored', 'skipped'];
    const tests = statuses.map((status) => ({
      name: status,
      status,
      message: 'why',
      cause: 'limit',
      seconds: 0.1,
    }));
    const elements = parseStrictly(await junitReport(resultsWith(tests)));
    expect(elements.map(({ tag }) => tag).join(' ')).toBe(
      'testsuites testsuite testcase testcase failure testcase error testcase skipped system-out',
    );
    const counts = { tests: '4', failures: '1', errors: '1', time: '0.4', body: '' };
    expect(elements[0]).toEqual({ tag: 'testsuites', name: 'assay', ...counts });
    expect(elements[1]).toEqual({ tag: 'testsuite', name: 'Suite', skipped: '1', ...counts });
    expect(elements[4]).toMatchObject({
      message: 'why',
      type: 'limit',
      body: 'why\nat test (suite.yaml:3:1)',
    });
  });

  it('keeps markup, controls and ]]> as text', async () => {
    const nasty = '<b>&amp;"\u001B[0m\0]]>\uD800\uFFFF';
    const shown = '<b>&amp;"\\x1B[0m\\x00]]>\\uD800\\uFFFF';
    const test = { suite: nasty, name: nasty, status: 'failed', message: nasty, log: nasty };
    const [, suite, testCase, failure] = parseStrictly(await junitReport(resultsWith([test])));
    expect([suite.name, testCase.name, failure.message]).toEqual([shown, shown, shown]);
    expect(failure.body).toContain(`| ${shown}`);
  });

  it('gives no two cases names that GitLab would take for one', async () => {
    const elements = parseStrictly(await junitReport(resultsWith([{ name: 'a+b' }, { name: 'a-b' }])));
    expect(elements.slice(2).map(({ name }) => name)).toEqual(['a+b', 'a-b (2)']);
  });

  it("gives the compiler's messages once", async () => {
    const unbuilt = { status: 'errored', cause: 'build', message: 'no build' };
    const results = resultsWith([unbuilt, unbuilt], {
      buildFailures: [{ message: 'no build', details: 'a.v:7' }],
    });
    expect((await junitReport(results)).match(/a\.v:7/g)).toHaveLength(1);
  });
});
