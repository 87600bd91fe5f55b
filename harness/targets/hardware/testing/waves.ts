import type { Job, Outcome, Target } from '../../../model/target.js';
import { runText } from '../../../testing/suites.js';

/** The outcome of one program whose job asks for a waveform. */
export async function runWithWaves(
  target: Target,
  isa: string,
  program: string,
  waves: string,
): Promise<Outcome | undefined> {
  let first: Outcome | undefined;
  const open: Target['open'] = async (...given) => {
    const session = await target.open(...given);
    const run = async (job: Job): Promise<Outcome> => {
      first ??= await session.run({ ...job, waves });
      return first;
    };
    return { ...session, run };
  };
  const tests = [{ name: 'waves', program, expect: 'reference' }];
  await runText(JSON.stringify({ isa, tests }), { target: { ...target, open } });
  return first;
}
