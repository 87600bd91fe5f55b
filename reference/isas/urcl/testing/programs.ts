import { assemble } from '../../../assembler/assemble.js';
import { loadIsa } from '../../../loading/load.js';
import { problemsOf, run } from '../../../testing/programs.js';

export const urcl = (profile) => loadIsa('urcl', { profile });

/** In tests, " ; " stands for a line break. */
const lines = (text) => text.replaceAll(' ; ', '\n');

export const build = (text, profile) => assemble(urcl(profile), lines(text));
export const execute = (text, options, profile) => run(urcl(profile), lines(text), options);
export const faultsOf = (text, profile) => problemsOf(() => build(text, profile)).map(({ fault }) => fault);
export const outputOf = (text, input) => execute(text, { input }).machine.output;
