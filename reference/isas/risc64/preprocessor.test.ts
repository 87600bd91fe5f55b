import { symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { assemble } from '../../assembler/assemble.js';
import { loadIsa } from '../../loading/load.js';
import { folderWith } from '../../testing/files.js';
import { errorsOf, problemsOf, words } from '../../testing/programs.js';
import { readSource } from '../../text/source.js';

const isa = loadIsa('risc64');
const lines = (text) => text.replaceAll(' / ', '\n');
const doubling = (step) => Array.from({ length: 30 }, (_, n) => step(`a${n + 1}`, `a${n}`)).join(' / ');

test.each([
  ['%define N 4 ; four / push N / N1: push -N($r1)', 'push 4 / push -4($r1)'],
  ['%define R r2 / %define T hs / add.T $R, 1', 'add.hs $r2, 1'],
  ['%define A B / %define B 1 / push A / %define B 2 / push A', 'push 1 / push 2'],
  ['%define a a / %define quit exit 1 / a: jmp a / quit', 'jmp 0 / exit 1'],
  ['%define N 4 / .byte "N" N', '.byte 78 0 4'],
  [
    '%macro put to, v / load to, v / %end / nop / a: put $r1 -4($r2) / put $r2, a',
    'nop / load $r1, -4($r2) / load $r2, 8',
  ],
  ['%macro one x / push x / %end / %macro two x y / one y / one x / %end / two 1 2', 'push 2 / push 1'],
  ['%macro swap x y / stargs x y / %end / x: y: swap y x / ldarg $r1, 0', 'stargs 0 0 / load $r1, -12($fp)'],
  ['%macro set v / %define V v / %end / set 3 / push V', 'push 3'],
  ["%rm it's gone / nop /   %stop / don't read this", 'nop'],
])('%s', (text, plain) => expect(words(isa, lines(text))).toEqual(words(isa, lines(plain))));

test.each([
  ['%define BIG 0x100000000 / %rm / push BIG', '3:6 4294967296 is outside'],
  ['%macro m v / nop / psh v / %end / m 1', '3:1 unknown instruction "psh"'],
  ['%macro m v / push v / %end / m nowhere', '4:3 unknown label'],
  ['%macro m v / %end / m', '3:1 wrong number of arguments'],
  ['%macro m v v / %end', '1:1 two parameters have the same name'],
  ['nop / %macro m / nop', '2:1 this macro is never closed'],
  ['%macro m / %macro n', '2:1 a macro cannot be defined inside another'],
  ['%end', '1:1 there is no %macro'],
  ['%define 1 2', '1:9 expected a name'],
  ['%defin a 2', '1:1 unknown directive "%defin"'],
  ['%include a', '1:1 only a program that is in a file'],
  ['%macro m / m / m / %end / m', '2:1 includes, macros or defines are nested more than 32 deep'],
  [
    `%define a0 ${'x'.repeat(900)} / ${doubling((a, b) => `%define ${a} ${b} ${b}`)} / a30`,
    'may add at most',
  ],
  [
    `%macro a0 / ;${'x'.repeat(900)} / %end / ${doubling((a, b) => `%macro ${a} / ${b} / ${b} / %end`)} / a30`,
    'may add at most',
  ],
])('refusal %#', (text, error) => {
  expect(errorsOf(() => assemble(isa, lines(text)))).toEqual([expect.stringContaining(error)]);
});

describe('%include', () => {
  const main = (folder) => readSource(join(folder, 'program/main.asm'));
  const refusals = (folder) =>
    problemsOf(() => assemble(isa, main(folder))).map(
      ({ location, message }) => `${relative(folder, location.file)}:${location.line} ${message}`,
    );

  test('reads files beside the program and in its lib folder', () => {
    const folder = folderWith({
      'program/main.asm': '%include parts/a ; first\n%include "lib:b.asm"\npush N',
      'program/parts/a.asm': '%include c\n%stop\npush 9',
      'program/parts/c': 'push 1',
      'program/lib/b.asm': '%define N 2',
    });
    expect(words(isa, main(folder))).toEqual(words(isa, 'push 1\npush 2'));
  });

  test('keeps the file and line of each error', () => {
    const folder = folderWith({ 'program/main.asm': '%include a\nbad', 'program/a.asm': '\n\nworse' });
    expect(refusals(folder)).toEqual([
      'program/a.asm:3 unknown instruction "worse"',
      'program/main.asm:2 unknown instruction "bad"',
    ]);
  });

  test.each([
    ['../other.asm', 'is outside the folder'],
    ['lib:../../other', 'is outside the folder'],
    ['FOLDER/other.asm', 'is outside the folder'],
    ['link.asm', 'is outside the folder'],
    ['missing', 'there is no such file'],
    ['.', 'it is a folder'],
    ['main', 'includes itself'],
    ['', 'expected the name of a file'],
  ])('refuses %j', (path, error) => {
    const outer = folderWith({ 'other.asm': 'nop' });
    const folder = folderWith({
      'program/main.asm': `%include ${path.replace('FOLDER', outer)}`,
      'other.asm': 'nop',
    });
    symlinkSync(join(folder, 'other.asm'), join(folder, 'program/link.asm'));
    expect(refusals(folder)).toEqual([expect.stringContaining(error)]);
  });

  test('is limited in number', () => {
    const folder = folderWith({ 'program/main.asm': '%include a\n'.repeat(1002), 'program/a': '' });
    expect(refusals(folder)).toEqual(['program/main.asm:1001 there are more than 1000 includes']);
  });
});
