import type { Isa, Register } from '../../../reference/model/isa.js';
import { inRange, patternRange, toSigned } from '../../../reference/text/numbers.js';
import { type Location, type Problem, quote, refuse } from '../../../reference/text/problems.js';
import type { Source } from '../../../reference/text/source.js';

const CYCLES = /^num\s+cycles\s*:\s*(\d{1,9})$/i;
const REGISTER = /^r(\d+)\s*=\s*([-+]?\d{1,20})$/i;

export interface ExpectedRegister {
  register: Register;
  /** Signed, as the course writes it. */
  value: bigint;
  location: Location;
}

export interface Expectation {
  cycles: number | undefined;
  /** In the order in which the course's bench reads them. */
  registers: ExpectedRegister[];
}

interface ExpectationLine {
  text: string;
  location: Location;
}

export function linesOf(source: Source): ExpectationLine[] {
  return source.text
    .split('\n')
    .map((text, index) => ({ text: text.trim(), location: source.locate(index + 1, 1) }))
    .filter(({ text }) => text !== '');
}

function readRegister({ text, location }: ExpectationLine, isa: Isa): ExpectedRegister {
  const [, number, digits] = REGISTER.exec(text) ?? [];
  if (digits === undefined) refuse(location, `expected a line such as r5=-12, and found ${quote(text)}`);
  const register = isa.registers[Number(number)] ?? refuse(location, `there is no register r${number}`);
  if (!inRange(BigInt(digits), patternRange(register.width))) {
    refuse(location, `${digits} does not fit in ${register.width} bits`);
  }
  return { register, value: toSigned(BigInt(digits), register.width), location };
}

/** Reads a `NAME_exp.txt`. With `isByPosition`, a list of all the registers is taken in order, whatever it calls them. */
export function readExpectation(
  source: Source,
  isa: Isa,
  isByPosition: boolean,
  warnings: Problem[],
): Expectation {
  const lines = linesOf(source);
  const count = CYCLES.exec(lines[0]?.text ?? '')?.[1];
  const cycles = Number(count) || undefined;
  if (cycles === undefined) {
    warnings.push({
      location: source.locate(1, 1),
      message: 'no "num cycles" above 0, so the test has no cycle limit',
    });
  }
  const registers = lines.slice(count === undefined ? 0 : 1).map((line) => readRegister(line, isa));
  if (registers.length === 0) refuse(source.locate(1, 1), 'no register is expected');
  const seen = new Map<Register, bigint>();
  for (const [position, expected] of registers.entries()) {
    const { location, value } = expected;
    const placed = isa.registers[position];
    if (isByPosition && registers.length === isa.registers.length && placed && placed !== expected.register) {
      warnings.push({
        location,
        message: `took this line for ${placed.name}, by its position, as the course does`,
      });
      expected.register = placed;
    }
    if ((seen.get(expected.register) ?? value) !== value) {
      refuse(location, `${expected.register.name} is given two values`);
    }
    seen.set(expected.register, value);
  }
  return { cycles, registers };
}
