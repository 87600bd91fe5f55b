import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../../../../../reference/testing/files.js';
import { packagePath } from '../../../../../reference/text/paths.js';
import { runText } from '../../../../testing/suites.js';
import { loadTarget } from '../../../load.js';
import { adding, exampleFiles } from '../../testing/designs.js';
import { findDesigns } from '../index.js';
import { scanFolder } from '../scan/scan.js';
import { stageDesign } from '../stage/stage.js';
import { findBanned } from './find.js';

const schema = readFileSync(packagePath('specs', 'schemas', 'suite.schema.json'), 'utf8');
const ALL = JSON.parse(/"enum": (\[\s*"\+"[^\]]*\])/.exec(schema)[1]);

function usesIn(files, constructs = ALL, except = []) {
  const [design] = findDesigns(scanFolder(folderWith(files)), [{ name: 'top' }]);
  return findBanned(stageDesign(design, folderWith()), { constructs, except });
}

function constructsIn(body) {
  const header = 'module top #(parameter W = 2 * 4, N = W - 1) (input [W-1:0] a, b, output [N:0] y);';
  const uses = usesIn({ 'top.v': `${header}\n${body}\nendmodule` });
  return uses.map(({ construct }) => construct).join(' ');
}

test.each(ALL.filter((construct) => !/^([a-z]|[!~]$|\?)/.test(construct)))('finds a %s b', (operator) => {
  expect(constructsIn(`buf (y, a${operator}b);`)).toBe(operator);
  expect(constructsIn(`buf (y, W ${operator} 2);`)).toBe('');
});

describe('constructs', () => {
  test.each([
    ['always @(*) y <= a;', 'always'],
    ['always @* if (a) y[0] <= b; else {y, z} <= #1 -1;', 'always if'],
    ['always @(a) y <= a <= b;', 'always <='],
    ['always @(a) if (a <= b) y = 1;', 'always if <='],
    ["always @(a) case (1'b1) a <= b: y = 1; endcase", 'always case <='],
    ['always @(a) casez (a) -1: y <= b ? 1 : 0; 2: y <= 1; endcase', 'always case ?:'],
    ['always_ff @(posedge a) y += 1;', 'always +'],
    ['(* keep = 1 + 1 *) and (y, a, b); // a + b\n/* if */', ''],
    ['initial $display("a + b if", a - b);', 'initial'],
    ['assign y = $signed(a + 1);', 'assign +'],
    ['wire [W*2-1:0] c = {W-1{a[N-1]}};', 'assign'],
    ['wire c; buf (c, a[b +: W/2]);', ''],
    ['buf (y, a[b + 1 -: 2]);', '+'],
    ['buf (y, a[b ? 1 : 0]);', '?:'],
    ['buf (y, a & W - 1);', '&'],
    ['buf (y, W * 2 + a);', '+'],
    ['buf (y, 1 + 2 * a);', '+ *'],
    ['buf (y, -1 + ~a);', '+ ~'],
    ['buf (y, - -a);', '-'],
    ['buf (y, ~|a);', '~ |'],
    ['buf (y, !a);', '!'],
    ["buf (y, a==3'd1?a:b);", '== ?:'],
    ['buf (y, W == 8 ? a : b);', ''],
    ['buf (y, W == 8 ? a : b > 1 ? a : b);', '> ?:'],
    ['localparam integer H = W >> 1; other #(.W(H + 1)) u (.a(a[H-1]), .*);', ''],
    [
      'genvar i; generate for (i = 0; i < W; i = i + 1) if (i % 2) buf (y[i+1], a[i-1]); endgenerate',
      'generate',
    ],
    ['for (genvar i = 0; i <= N; i++) begin : g buf (y[i], a[N-i]); end', 'generate'],
    ['generate if (W > 1) always @(a) y = a; else if (N) buf (y, a); endgenerate', 'generate always'],
    ['always @(a) if (a) y = 1; else if (b) y = 2;\nif (W) buf (y, a);', 'always if generate'],
    ['integer i; always @(a) for (i = 0; i < W; i = i + 1) y[i] = a[N - i];', 'integer always for'],
    ['always @(a) for (i = 0; i < a; i = i + 1) y = b;', 'always for < +'],
    ['always @(a) for (i = 0; i < 1; i = i + 1) begin i = a; y = i * i; end', 'always for < + *'],
    ['always @(a) begin : inner reg [7:0] W; W = a; y = W + 1; end', 'always reg +'],
    ['function integer half(input integer n); half = n / 2; endfunction localparam H = half(W);', ''],
    ['function [7:0] half(input [7:0] W); half = W / 2; endfunction buf (y, half(a));', 'function /'],
    ['task t; while (a) repeat (2) -> done; endtask', 'task while repeat'],
    ['specify if (a) (a *> y) = 1; endspecify wire \\a+b , iffy, forx;', ''],
  ])('%s', (body, constructs) => {
    expect(constructsIn(body)).toBe(constructs);
  });
});

test('looks at the modules in use, after macros, and names the lines of the user', () => {
  const files = {
    'top.v':
      '`include "sum.vh"\nmodule top;\n`ifdef NEVER\nwire c = a + b;\n`endif\nadder u (); flop f ();\nendmodule',
    'sum.vh': '`define SUM(a, b) a + b',
    'parts/adder.v':
      '`include "sum.vh"\nmodule adder;\n\nwire c = `SUM(a, b) + 1;\nendmodule\nmodule spare; wire c = a + b; endmodule',
    'flop.v': 'module flop; always @(a) b = a + 1; endmodule',
  };
  expect(usesIn(files, ['+'], ['flop'])).toEqual([{ construct: '+', file: 'parts/adder.v', line: 4 }]);
});

test('a ban fails a design that breaks it, and no other', async () => {
  const files = exampleFiles('bag', adding('wire [7:0] rest = q_dmem % 3;'));
  const line = files['processor.v'].split('\n').findIndex((text) => text.includes('q_dmem % 3')) + 1;
  const tests = ['%', '**'].map((name) => ({ name, banned: { constructs: [name] } }));
  const target = await loadTarget(folderWith(files));
  const results = await runText(JSON.stringify({ isa: 'bag', tests }), { target });
  expect(results.tests).toMatchObject([
    { status: 'failed', message: `processor.v:${line}: uses %, which is banned` },
    { status: 'passed' },
  ]);
});
