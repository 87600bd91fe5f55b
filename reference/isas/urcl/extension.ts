import type { Program } from '../../assembler/program.js';
import type { Isa } from '../../description/model.js';
import type { Source } from '../../text/source.js';
import type { Extension } from '../extension.js';
import { FAULTS_BEFORE_RUN } from './front/faults.js';
import { assembleUrcl } from './front/program.js';
import { attachPorts, INPUT_EXHAUSTED, PORT_DEVICES } from './ports.js';

function assemble(sources: readonly Source[], isa: Isa): Program {
  return assembleUrcl(sources, isa, isa.constants.get('STRICT') === 1n);
}

export const urcl: Extension = {
  devices: PORT_DEVICES,
  attach: attachPorts,
  faults: [...FAULTS_BEFORE_RUN, INPUT_EXHAUSTED],
  assemble,
};
