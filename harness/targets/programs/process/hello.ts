import { findRegister } from '../../../../reference/description/registers.js';
import type { Isa } from '../../../../reference/model/isa.js';
import { PC } from '../../../model/state.js';
import type { Job } from '../../../model/target.js';
import { type Feature, PROTOCOL, parseLine } from './protocol.js';

/** What an implementation says of itself, in its first line. */
export interface Hello {
  isa: string | undefined;
  takes: 'memory' | 'source';
  /** Names that this version does not know are ignored. */
  features: ReadonlySet<string>;
  /** The registers that it reports, if not all. */
  registers: readonly string[] | undefined;
}

export function readHello(line: string): Hello {
  const hello = parseLine(line);
  const version = hello.get('protocol');
  if (version.value !== PROTOCOL) version.refuse(String(PROTOCOL));
  const texts = (key: string): string[] | undefined =>
    hello
      .optional(key)
      ?.items()
      .map((item) => item.text());
  return {
    isa: hello.optional('isa')?.text(),
    takes: hello.get('takes').choice(['memory', 'source']),
    features: new Set(texts('features')),
    registers: texts('registers'),
  };
}

/** The canonical names of the registers that every record must hold. */
export function promisedRegisters({ registers }: Hello, isa: Isa): string[] {
  if (registers) return registers.flatMap((name) => findRegister(isa, name)?.name ?? []);
  return isa.registers.filter(({ isTransient }) => !isTransient).map(({ name }) => name);
}

export function otherIsa({ isa: named }: Hello, { id, family }: Isa): string | undefined {
  const fits = named === undefined || [id, family].some((name) => name.toLowerCase() === named.toLowerCase());
  return fits ? undefined : `the target implements ${named}, and this test is for ${id}`;
}

/** Why the implementation cannot run this test, if it cannot. */
export function whyUnsupported(hello: Hello, { program, sources, init, wanted }: Job): string | undefined {
  const { isa } = program;
  const mismatch = otherIsa(hello, isa);
  if (mismatch !== undefined) return mismatch;
  if (hello.takes === 'source' && sources.length === 0)
    return 'the target takes source, and this test has only an image';
  if (hello.takes === 'memory' && !isa.isEncoded)
    return `the target takes memory contents, and ${isa.name} has no machine code`;

  const wantsPc = wanted.registers.includes(PC) && !findRegister(isa, PC);
  const needs: [Feature, boolean, string][] = [
    ['set-registers', init.registers.size > 0, 'presets registers'],
    ['set-memory', init.memory.size > 0 && hello.takes === 'source', 'presets memory'],
    ['input', (init.input?.length ?? 0) > 0, 'has input'],
    ['pc', wantsPc, 'checks the program counter'],
    ['memory', wanted.wholeMemory || wanted.memory.length > 0, 'checks memory'],
    ['output', wanted.output, 'checks the output'],
    ['faults', wanted.fault, 'expects a fault'],
  ];
  const lacking = needs.find(([feature, isNeeded]) => isNeeded && !hello.features.has(feature));
  if (lacking) return `this test ${lacking[2]}, and the target lacks the feature "${lacking[0]}"`;
  const reported = [...promisedRegisters(hello, isa), ...(wantsPc ? [PC] : [])];
  const unreported = hello.registers && wanted.registers.find((name) => !reported.includes(name));
  return unreported && `the target does not report ${unreported}`;
}
