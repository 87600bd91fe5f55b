import { withProfile } from '../../../../../reference/loading/load.js';
import type { Isa } from '../../../../../reference/model/isa.js';
import { unlessRefused } from '../../../../../reference/text/problems.js';
import { loadProbes, type ProbeSet } from '../probes/load.js';
import type { Guess } from '../survey/guesses.js';
import type { SignalSurvey } from '../survey/survey.js';
import { countWrong, type RegisterPaths } from './state.js';

/** The ISA under one choice of profiles. */
export interface ProfileVariant {
  isa: Isa;
  probes: ProbeSet;
}

function variantsUnder(isa: Isa, profiles: readonly string[]): ProfileVariant[] {
  return profiles.flatMap((profile) => {
    // Not every two profiles go together.
    const changed = unlessRefused(() => withProfile(isa, profile));
    const probes = changed && loadProbes(changed);
    return changed && probes ? [{ isa: changed, probes }] : [];
  });
}

/** The ISA as it was given, and then under each profile. Of two that fit alike, the one listed later is preferred. */
export function variantsOf(given: ProfileVariant): ProfileVariant[] {
  const hasWayToTell = given.probes.profiles.length > 0;
  return [given, ...(hasWayToTell ? variantsUnder(given.isa, [...given.isa.profiles.keys()].reverse()) : [])];
}

/** The variant that the design gets least wrong. An earlier one gives way only to a strictly better one. */
export async function findVariant(
  survey: SignalSurvey,
  guess: Guess,
  variants: readonly ProfileVariant[],
  paths: RegisterPaths,
): Promise<ProfileVariant> {
  let best = { variant: variants[0] as ProfileVariant, wrong: Number.POSITIVE_INFINITY };
  async function weigh(candidates: readonly ProfileVariant[]): Promise<void> {
    for (const variant of candidates) {
      let wrong = 0;
      for (const probe of variant.probes.profiles) {
        if (wrong < best.wrong && !survey.isExhausted)
          wrong += countWrong(await survey.observe(guess, probe), probe, paths);
      }
      if (wrong < best.wrong && !survey.isExhausted) best = { variant, wrong };
    }
  }
  await weigh(variants);
  const { isa } = best.variant;
  if (best.wrong > 0 && isa.profile !== undefined) {
    await weigh(
      variantsUnder(
        isa,
        [...isa.profiles.keys()].map((name) => `${isa.profile},${name}`),
      ),
    );
  }
  return best.variant;
}
