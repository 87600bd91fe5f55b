import { statSync } from 'node:fs';
import { MIB } from '../sources/scan/limits.js';

const LOADING_SECONDS_PER_MIB = 0.25;
const LEAST_SECONDS = 60;
const SLOWEST_CYCLES_A_SECOND = 10;
const USUAL_CYCLES = 10_000;
/** The clock is only the backstop, and a loaded machine must not look like a slow design. */
const WALL_PER_CPU_SECOND = 20;

/** CPU seconds with no clock cycle. The slowest real designs take a hundredth of a second for one. */
export const STALL_SECONDS = 4;
export const LARGEST_MEMORY = 2048 * MIB;
export const LARGEST_OUTPUT = 1024 * MIB;

/** The CPU time allowed before a compiled simulation's first cycle. */
export function loadingSeconds(file: string): number {
  return STALL_SECONDS + (statSync(file).size / MIB) * LOADING_SECONDS_PER_MIB;
}

export function cpuSecondsFor(cycles: number = USUAL_CYCLES): number {
  return LEAST_SECONDS + Math.ceil(cycles / SLOWEST_CYCLES_A_SECOND);
}

export function wallSecondsFor(cpuSeconds: number): number {
  return Math.max(60, cpuSeconds * WALL_PER_CPU_SECOND);
}
