import { code } from '../../../../reference/mutants/words.js';
import { sourceAt } from '../../../model/compare.js';
import type { Diagnosis } from '../../../model/results.js';
import type { TracedFailure } from '../failure.js';
import { NOPS } from '../programs/padding.js';
import { type Located, lineWords, mnemonicWords } from '../words.js';
import type { DiagnosedHazard } from './narrow.js';
import type { DependentPair } from './pairs.js';

const BETWEEN = 'With nops between them, it goes right.';

interface HazardWording {
  text: string;
  summary?: string;
  at?: Located;
}

function dataWords(pair: DependentPair, line: (step: Located) => string): HazardWording {
  const { producer, consumer, register, distance, write } = pair;
  const action = {
    real: `${line(producer)} writes`,
    replaced: `${line(producer)} writes before a nearer instruction writes it again`,
    fixed: `${line(producer)} names but cannot change`,
    discarded: `${line(producer)} names but must leave as it was`,
  }[write];
  const what = {
    real: 'the result',
    replaced: 'the outdated result',
    fixed: `a write to ${code(register.name)}`,
    discarded: 'the discarded result',
  };
  return {
    text: `Hazard at distance ${distance}: ${line(consumer)} reads ${register.name}, which ${action}. ${BETWEEN}`,
    summary: `hazard from ${what[write]} of ${mnemonicWords(producer)} to ${mnemonicWords(consumer)} at distance ${distance}`,
    at: consumer,
  };
}

function wordsFor(hazard: DiagnosedHazard, line: (step: Located) => string): HazardWording {
  switch (hazard.kind) {
    case 'data':
      return dataWords(hazard, line);
    case 'overlap': {
      const { producer, consumer, distance } = hazard;
      return {
        text: `Hazard at distance ${distance}: ${line(consumer)} follows ${line(producer)}, and reads no register that it writes. ${BETWEEN}`,
        summary: `hazard between ${mnemonicWords(producer)} and ${mnemonicWords(consumer)} at distance ${distance}`,
        at: consumer,
      };
    }
    case 'squash': {
      const { jump, slot, distance } = hazard;
      return {
        text: `Control hazard at distance ${distance}: ${line(slot)} is not squashed when ${line(jump)} jumps. ${BETWEEN}`,
        summary: `an instruction after a taken ${mnemonicWords(jump)} is not squashed`,
        at: slot,
      };
    }
    case 'start':
      return {
        text: `The test passes with nops before ${line(hazard.first)}, so look at how the pipeline leaves reset.`,
        summary: 'the first instruction after reset goes wrong',
        at: hazard.first,
      };
    case 'unplaced':
      return { text: `The test passes with ${NOPS} nops between its instructions.` };
  }
}

export function describeHazard({ trace, result }: TracedFailure, hazard: DiagnosedHazard): Diagnosis {
  const { text, summary, at } = wordsFor(hazard, (step) => lineWords(trace, step, result.file));
  return { kind: 'hazard', text, summary, source: at && sourceAt(trace.program, at.address) };
}
