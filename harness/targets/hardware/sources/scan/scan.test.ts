import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findDesigns, findTopModules } from '../index.js';
import { scanFolder } from '../scan/scan.js';
import { stageDesign } from '../stage/stage.js';
import { folderWith } from '../testing/folders.js';

const scan = (files, options?) => scanFolder(folderWith(files), options);
const names = (index) => [...index.definitions.keys()].sort();
const only = (text) => scan({ 'a.sv': text }).units.get('a.sv').definitions[0];
const ports = (text) => only(text).ports.map(({ direction, name, width }) => `${direction} ${name} ${width}`);
const module = (name) => `module ${name}; endmodule\n`;

describe('definitions', () => {
  test('comments, strings, attributes and untaken branches hide nothing and add nothing', () => {
    const index = scan({
      'a.v': [
        '// module no1; endmodule',
        '/* module no2;',
        '   endmodule */ (* note = "module no3;" *) module \\yes (input a);',
        '  initial $display("endmodule // \\" module no4;");',
        '  wire \\odd//name ; always @(*) x = 1; part p(a); always @(* ) y = 1;',
        'endmodule',
        '`ifdef NEVER module no5; endmodule `else primitive udp(o, i); endprimitive `endif',
        'package pack; endpackage interface bus; endinterface',
      ].join('\n'),
    });
    expect(names(index)).toEqual(['bus', 'pack', 'udp', 'yes']);
    expect(index.definitions.get('yes')).toMatchObject([
      { file: 'a.v', line: 3, closed: true, instances: [{ module: 'part', name: 'p', line: 5 }] },
    ]);
  });

  test('ports in the header', () => {
    const header = 'input wire [7:0] a, b, output reg signed [0:3] c = 0, inout [W-1:0] d, input e [2]';
    expect(ports(`module m #(parameter W = (1)) (${header}, output logic [32-1:0] f); endmodule`)).toEqual([
      'input a 8',
      'input b 8',
      'output c 4',
      'inout d undefined',
      'input e 1',
      'output f 32',
    ]);
  });

  test('ports in the body keep the order of the header, and ignore the inputs of functions', () => {
    const body =
      'function f; input [3:0] a; f = a; endfunction input a; output q; reg [4:0] q; input [1:0] b;';
    expect(ports(`module m(q, a, b); ${body} endmodule`)).toEqual(['output q 5', 'input a 1', 'input b 2']);
  });

  test('instances are told from gates, calls and declarations', () => {
    const { instances } = only(`module m;
      and g(x, y, z); reg8 #(.W(8)) r0(.d(f(a)), .q()), r1(a, , {b, c}); flop #2 row[3:0](a);
      function word_t twice(input a); endfunction
      always_ff @(posedge c) begin : step show(1); #DELAY show(2); end
      for (i = 0; i < 2; i = i + 1) begin : each adder add(); end
    endmodule`);
    expect(instances.map((one) => [one.module, one.name, one.namedPorts, one.positionalPorts])).toEqual([
      ['reg8', 'r0', ['d', 'q'], 0],
      ['reg8', 'r1', [], 3],
      ['flop', 'row', [], 1],
      ['adder', 'add', [], 0],
    ]);
  });

  test('any encoding and line ending is read', () => {
    const index = scan({
      'a.v': Buffer.from(`\uFEFF${module('a')}`, 'utf16le'),
      'b.V': `\uFEFF${module('b')}`,
      'c.v': Buffer.from('// caf\xe9\rmodule\xa0c; endmodule', 'latin1'),
    });
    expect(names(index)).toEqual(['a', 'b', 'c']);
    expect(index.definitions.get('c')[0].line).toBe(2);
  });
});

describe('preprocessing', () => {
  test('agrees with the preprocessor of Icarus', () => {
    const folder = folderWith({
      'h.vh': '`ifndef H\n`define H\n`define W 8 // bits\nwire once;\n`endif\n',
      'a.v': [
        '`include "h.vh"',
        '`include "h.vh"',
        '`define ADD(a, b) ((a) + \\\n (b))',
        '`define NAME(x) pre_``x',
        '`define SAY(x) `"x`"',
        '`define LATER `W',
        'assign `NAME(y) = `ADD(f(1, 2), `ADD({p, q},\n `LATER\'d3)); $display("`W", `SAY(hi));',
        '`ifdef NO a `ifdef W b `else c `endif `elsif W d `ifndef W e `else f `endif `else g `endif',
        '`undef W',
        '`ifdef W h `else i `endif `GIVEN',
        '',
      ].join('\n'),
    });
    const theirs = execFileSync('iverilog', ['-E', '-DGIVEN=7', '-o', '-', 'a.v'], { cwd: folder });
    const ours = scanFolder(folder, { defines: { GIVEN: 7 } }).units.get('a.v');
    expect(ours.text.replace(/\s/g, '')).toBe(String(theirs).replace(/\/\/.*|\s/g, ''));
    expect(ours.faults).toEqual([]);
  });

  test.each([
    ['`define A `A\n`A', /nest more than 64/],
    ['`define A(x) `A(x x x x)\n`A(1)', /past the limit of 16 MiB/],
    ['`ifdef A\nmodule m; endmodule', /no `endif/],
    ['`endif', /no `ifdef/],
    ['`define A(x) x\n`A(1, 2)', /takes 1 arguments/],
  ])('%j is a fault of that file alone', (text, message) => {
    const index = scan({ 'a.v': text, 'b.v': module('b') });
    expect(index.units.get('a.v').faults[0].text).toMatch(message);
    expect(names(index)).toEqual(['b']);
  });

  test('no text makes scanning, choosing or staging throw, and lines keep their numbers', () => {
    const pieces = [
      ...'module endmodule top m input package interface always posedge begin function import $readmemh'.split(
        ' ',
      ),
      ...'`define `ifdef `else `endif `include `m `timescale `` `" "a.v" (* *) /* */ //'.split(' '),
      ...'()[]{};,.:#@"\\`\'\n\0',
      'module top(',
    ];
    const piece = fc.oneof(
      { weight: 9, arbitrary: fc.constantFrom(...pieces) },
      fc.string({ unit: 'binary' }),
    );
    const scratch = folderWith();
    const property = fc.property(fc.array(piece, { maxLength: 60, size: 'max' }), (parts) => {
      const text = `module top ${parts.join(' ').replaceAll('\r', '')}`;
      const index = scan({ 'a.v': text });
      findTopModules(index);
      const { texts, errors } = stageDesign(findDesigns(index, [{ name: 'top' }])[0], scratch);
      if (errors.length === 0) expect(texts[0].text.split('\n').length - 1).toBe(text.split('\n').length);
    });
    fc.assert(property, { seed: 350, numRuns: 400 });
  });
});

describe('files', () => {
  test('tool folders and links that leave the folder are passed over', () => {
    const outside = folderWith({ 'secret.v': module('secret') });
    const folder = folderWith({
      'src/a.v': module('a'),
      'kept.txt': module('linked'),
      '.git/b.v': module('b'),
      '__MACOSX/src/._a.v': module('c'),
      'p.xpr': '',
      'p.sim/d.v': module('d'),
      'my.sim/e.v': module('e'),
    });
    symlinkSync(outside, join(folder, 'out'));
    symlinkSync(join(outside, 'secret.v'), join(folder, 'secret.v'));
    symlinkSync(folder, join(folder, 'src/loop'));
    symlinkSync('kept.txt', join(folder, 'inside.v'));
    const index = scanFolder(folder);
    expect(names(index)).toEqual(['a', 'e', 'linked']);
    expect(index.tree.skipped.map(({ text }) => text)).toEqual([
      'out was not read: it is a link that leaves the folder',
      'secret.v was not read: it is a link that leaves the folder',
    ]);
    expect(() => scanFolder(folder, { sources: ['out'] })).toThrow(
      'no Verilog file matches the source "out"',
    );
  });

  test('sources are files, folders or globs, less the exclusions', () => {
    const paths = ['a.v', 'x/b.v', 'x/y/c.v', 'x/y/d_tb.v', 'z (1)/e.v', 'z (1)/w/f.v', 'g.txt'];
    const folder = folderWith(
      Object.fromEntries(paths.map((path) => [path, module(/(\w+)\.\w+$/.exec(path)[1])])),
    );
    const found = (options) => names(scanFolder(folder, options));
    expect(found({ sources: ['x', 'g.txt'], exclude: ['*_tb.v'] })).toEqual(['b', 'c', 'g']);
    expect(found({ sources: ['z (1)\\*.v', '**/c.?'] })).toEqual(['c', 'e']);
    expect(found({ exclude: ['x/y', 'w'] })).toEqual(['a', 'b', 'e']);
    expect(names(scanFolder(join(folder, 'x/y'), { sources: ['../*.v'] }))).toEqual(['b']);
    expect(() => found({ sources: ['x/d.v'] })).toThrow('Did you mean "x/b.v"?');
  });

  test('limits', () => {
    const index = scan({ 'big.v': ' '.repeat(4 * 2 ** 20 + 1) });
    expect(index.tree.skipped[0].text).toBe('big.v was not read: it is larger than the limit of 4 MiB');
    const many = Object.fromEntries(Array.from({ length: 5001 }, (_, n) => [`${n}.v`, '']));
    expect(() => scan({ 'a.v': module('m').repeat(50_001) })).toThrow('limit of 50000 modules');
    expect(() => scan(many)).toThrow('limit of 5000 Verilog files');
    expect(() => scanFolder(join(folderWith(), 'none'))).toThrow('there is no such file or folder');
  });
});
