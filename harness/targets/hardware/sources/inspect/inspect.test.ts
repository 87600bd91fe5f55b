import { expect, test } from 'vitest';
import { staged } from '../testing/folders.js';

const kinds = (body) => staged({ 'a.v': `module top;\n${body}\nendmodule` }).findings.map(({ kind }) => kind);

test.each([
  ['initial $readmemh("rom.hex", m);', []],
  ['initial f = $fopen("in.txt", "r");', []],
  ['initial $display("$system force a.b"); // $fopen("/x")', []],
  ['`ifdef NEVER initial $system("x"); `endif', []],
  ['initial $readmemh("C:/Users/me/rom.hex", m);', ['windows-file']],
  ['initial $readmemh("/data/rom.hex", m);', ['outside-file']],
  ['initial $readmemb("a/../../rom.hex", m);', ['outside-file']],
  ['initial $readmemh("C:/../../rom.hex", m);', ['outside-file']],
  ['initial $readmemh("\\057data", m);', ['outside-file']],
  ['initial $sdf_annotate("../a.sdf");', ['outside-file']],
  ['initial $readmemh(FILE, m);', ['computed-file']],
  ['initial $readmemh("a" + 1, m);', ['computed-file']],
  ['initial $readmempath("lib");', ['computed-file']],
  ['initial f = $fopen("log.txt");', ['file-write']],
  ['initial $dumpfile("../w.vcd");', ['file-write', 'outside-file']],
  ['initial #1ns$fdisplay(3, "x");', ['file-write']],
  ['initial \\$writememh ("m.hex", m);', ['file-write']],
  ['`define CALL(x) $f``x\n`define P "/data/x"\ninitial f = `CALL(open)(`P, "r");', ['outside-file']],
  ['initial if ($value$plusargs("a=%d", a));', ['run-input']],
  ['initial $system("true");', ['native-code']],
  ['initial x = $c32("1");', ['native-code']],
  ['import "DPI-C" function int f();', ['native-code']],
  ['`systemc_header\nint x;\n`verilog', ['native-code']],
  ['initial force x = 1;', ['force']],
  ['initial force tb.done = 1;', ['force', 'outside-reference']],
  ['assign x = tb.memory[3];', ['outside-reference']],
  ['defparam tb[0] . N = 1;', ['outside-reference']],
  ['initial assay_finish;', ['outside-reference']],
  ['if (0) begin : assay_bench end', ['outside-reference']],
  ['part p(.a(b)); defparam p.N = 1; for (;;) begin : g end assign x = g[1].q | top.p.y | 1.5;', []],
])('%s', (body, expected) => {
  expect(kinds(body)).toEqual(expected);
});

test("findings have the user's file and line, and unused modules have none", () => {
  const { findings } = staged({
    'src/a.v':
      'module top;\n`include "body.inc"\ninitial $system("b");\nendmodule\nmodule tb; initial $dumpvars; endmodule',
    'src/body.inc': '\n\n\ninitial $system("a");',
  });
  expect(findings.map(({ place }) => place)).toEqual([
    { file: 'src/body.inc', line: 4 },
    { file: 'src/a.v', line: 3 },
  ]);
});

test('macros cannot paste together a directive or a comment for the compiler', () => {
  const body = '`define Q "\n`define S /\n`Q "`include "x" `S* a */';
  const [{ text }] = staged({ 'a.v': `module top;\n${body}\nendmodule` }).texts;
  expect(text).toContain('include');
  expect(text).not.toContain('`');
  expect(staged({ 'a.v': '`define S /\nmodule top; `S* a */ endmodule' }).texts[0].text).toContain('/ * a');
});
