import { loadIsa } from '../../../../reference/loading/load.js';
import { loadTarget } from '../../../targets/load.js';
import { openPair, type TargetPair, type TargetPairOptions } from './pair.js';

/** What a thread or a worker needs in order to open the same two targets. Names are as on a command line. */
export interface PairNames {
  isa: string;
  profile: string | undefined;
  target: string;
  against: string;
  instructions: readonly string[] | undefined;
}

/** ISAs and targets hold functions, so they cannot be sent and must be loaded again. */
export async function openByName(names: PairNames, options: TargetPairOptions): Promise<TargetPair> {
  const { profile, instructions } = names;
  const isa = loadIsa(names.isa, { profile });
  const [target, against] = [await loadTarget(names.target), await loadTarget(names.against)];
  return openPair(isa, target, against, { ...options, instructions });
}
