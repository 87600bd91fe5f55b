import { join } from 'node:path';
import { stringify } from 'yaml';
import { folderWith } from '../../../../reference/testing/files.js';
import { descriptionTarget } from '../../../targets/description.js';

/** The path of a copy of a description, with other behaviours for some instructions. */
export function changedFile(id, ...instructions) {
  const description = { extends: id, ...(instructions.length > 0 && { instructions }) };
  return join(folderWith({ 'changed.yaml': stringify(description) }), 'changed.yaml');
}

export function changed(id, ...instructions) {
  return descriptionTarget(changedFile(id, ...instructions));
}

/** A target whose outcomes pass through `filter`. */
export function filtered(target, filter) {
  async function open(isa, options) {
    const session = await target.open(isa, options);
    return { run: async (job) => filter(await session.run(job), job), close: () => session.close() };
  }
  return { name: target.name, open };
}
