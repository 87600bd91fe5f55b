import { expect, test } from 'vitest';
import { canvasCsv, gradesCsv } from './csv.js';

const classOf = (...submissions) => ({
  suite: 'Final Score',
  maxScore: 10,
  submissions: submissions.map((each) => ({
    name: 'a',
    folder: 'f',
    students: [],
    status: 'graded',
    ...each,
  })),
});

test.each([
  ['=1+1', "'=1+1"],
  ['+1', "'+1"],
  ['-1', "'-1"],
  ['@SUM(A1)', "'@SUM(A1)"],
  ['\t=1', "' =1"],
  ['a\r\n=1', 'a  =1'],
  ['a;=1', `"a;'=1"`],
  ['Lee, "Al"', '"Lee, ""Al"""'],
])('the name %j stays text', (name, cell) => {
  expect(gradesCsv(classOf({ name, score: 0 })).split('\n')[1]).toBe(`${cell},0,10,graded,,,,,,f`);
});

test('a failure of ours leaves the score blank', () => {
  const csv = gradesCsv(classOf({ status: 'ungraded', reason: 'no simulator', isLate: true }));
  expect(csv.split('\n')[1]).toBe('a,,10,ungraded,no simulator,,,,late,f');
});

test("Canvas's file has its header, and a row for each student with an id and a score", () => {
  const results = classOf(
    { score: 7.5, students: [{ name: '=doe', canvasId: '31' }] },
    { score: 0, students: [{ name: 'Ann', sid: '007' }, { name: 'Bo' }] },
    { status: 'ungraded', students: [{ name: 'roe', canvasId: '32' }] },
  );
  expect(canvasCsv(results).split('\n')).toEqual([
    'Student,ID,SIS User ID,SIS Login ID,Section,Final-Score',
    'Points Possible,,,,,10',
    "'=doe,31,,,,7.5",
    'Ann,,007,,,0',
    '',
  ]);
  expect(canvasCsv(results, 'Lab 4 (991)')).toContain('Section,Lab 4 (991)\n');
  expect(canvasCsv(classOf({ score: 1 }))).toBeUndefined();
});
