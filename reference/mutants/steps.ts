const STEPS_FOR_EACH_STEP = 4;
const SPARE_STEPS = 200;

/** A faulty run that takes this much longer than the reference's is taken never to end. */
export function stepsAllowed(referenceSteps: number): number {
  return referenceSteps * STEPS_FOR_EACH_STEP + SPARE_STEPS;
}
