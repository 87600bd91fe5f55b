import type { Isa } from '../../../reference/model/isa.js';
import type { OpenOptions } from '../../model/target.js';
import type { SimulationSettings } from './simulators/index.js';
import type { SourceIndex } from './sources/index.js';

/** One submission, opened and scanned. It serves as the settings for `buildSimulation`. */
export interface VerilogContext extends SimulationSettings {
  /** The submission: absolute, never to be written in, and there until the session is closed. */
  folder: string;
  index: SourceIndex;
  isa: Isa;
  options: OpenOptions;
}
