import { existsSync } from 'node:fs';
import { parseDocument } from '../../../../../reference/documents/parse.js';
import type { Isa } from '../../../../../reference/model/isa.js';
import { packagePath } from '../../../../../reference/text/paths.js';
import { Problems } from '../../../../../reference/text/problems.js';
import { readSource } from '../../../../../reference/text/source.js';
import { deriveProbes } from './derive.js';
import { type DiscoveryProbe, makeProbe, type ProbeText } from './probe.js';

export interface ProbeSet<T = DiscoveryProbe> {
  /** Short, since it is run for each guess at the inputs. It changes two registers twice. */
  start: T;
  /** Changes each general register at least twice, with no jump. */
  registers: T;
  memory: T | undefined;
  /** Passes close to its end before it gets there. */
  end: T | undefined;
  /** For special registers and ports. */
  extras: T[];
  /** They tell the ISA's profiles apart. */
  profiles: T[];
}

function storedProbes({ family }: Isa): ProbeSet<ProbeText> | undefined {
  const file = packagePath('specs', 'probes', `${family}.yaml`);
  if (!existsSync(file)) return undefined;
  const root = parseDocument(readSource(file), new Problems());
  const text = (key: string): ProbeText => ({ program: root.need(key).text });
  return {
    start: text('start'),
    registers: text('registers'),
    memory: text('memory'),
    end: text('end'),
    extras: root
      .itemsOf('extras')
      .map((node) => ({ program: node.need('program').text, input: node.get('input')?.integer() })),
    profiles: root.itemsOf('profiles').map((node) => ({ program: node.text })),
  };
}

/** A description that extends another may have dropped an instruction that a probe uses. */
function assembleSet(isa: Isa, texts: ProbeSet<ProbeText> | undefined): ProbeSet | undefined {
  const make = (text: ProbeText | undefined): DiscoveryProbe | undefined => text && makeProbe(isa, text);
  const [start, registers] = [make(texts?.start), make(texts?.registers)];
  if (!texts || !start || !registers) return undefined;
  const makeAll = (list: ProbeText[]): DiscoveryProbe[] => list.flatMap((text) => make(text) ?? []);
  const lists = { extras: makeAll(texts.extras), profiles: makeAll(texts.profiles) };
  return { start, registers, memory: make(texts.memory), end: make(texts.end), ...lists };
}

/** The probes that are kept for the ISA's family, or else those that its description gives. */
export function loadProbes(isa: Isa): ProbeSet | undefined {
  if (!isa.isEncoded) return undefined;
  return assembleSet(isa, storedProbes(isa)) ?? assembleSet(isa, deriveProbes(isa));
}
