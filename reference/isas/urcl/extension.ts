import type { Extension } from '../../model/extension.js';
import type { Isa } from '../../model/isa.js';
import type { Program } from '../../model/program.js';
import type { Source } from '../../text/source.js';
import { FAULTS_BEFORE_RUN } from './front/faults.js';
import { assembleUrcl } from './front/program.js';
import { lower } from './lowering/lower.js';
import { attachPorts, INPUT_EXHAUSTED, PORT_DEVICES } from './ports.js';
import { printProgram } from './print.js';

function assemble(sources: readonly Source[], isa: Isa): Program {
  const isOn = (constant: string): boolean => isa.constants.get(constant) === 1n;
  const program = assembleUrcl(sources, isa, isOn('STRICT'));
  if (!isOn('LOWER_TO_CORE') && !isOn('LOWER_TO_BASIC')) return program;
  return lower(program, isOn('LOWER_TO_CORE') ? 'core' : 'basic', sources[0]?.file ?? 'lowered.urcl');
}

export const urcl: Extension = {
  devices: PORT_DEVICES,
  attach: attachPorts,
  faults: [...FAULTS_BEFORE_RUN, INPUT_EXHAUSTED],
  assemble,
  print: printProgram,
};
