import type { DocumentNode } from '../../../reference/documents/node.js';
import { refuse } from '../../../reference/text/problems.js';
import type { Target } from '../../targets/target.js';

export function processTarget(root: DocumentNode, name: string): Target {
  return refuse(root.location, `${name}: process targets are not available yet`);
}
