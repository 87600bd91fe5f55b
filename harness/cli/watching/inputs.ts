import { existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { Problems } from '../../../reference/text/problems.js';
import { loadSuites } from '../../suites/find.js';
import type { Suite } from '../../suites/model.js';

function filesOf({ file, isa, variant, tests }: Suite): string[] {
  const sources = tests.flatMap((test) => ('sources' in test.case ? test.case.sources : []));
  return [file, (variant ?? isa).file, ...sources.map((source) => source.file)];
}

/** The files and folders that a run reads, as far as they are known. A target file stands for its folder. */
export function inputsOfRun(names: readonly string[], target: string): string[] {
  const suites = new Problems().attempt(() => loadSuites(names)) ?? [];
  const isTargetFile = existsSync(target) && statSync(target).isFile() && !/\.zip$/i.test(target);
  return [...new Set([...names, ...suites.flatMap(filesOf), isTargetFile ? dirname(target) : target])];
}
