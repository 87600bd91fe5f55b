import type { DocumentNode } from '../../reference/documents/node.js';
import { refuse } from '../../reference/text/problems.js';
import type { Target } from '../targets/target.js';

export function verilogFolderTarget(path: string): Target {
  return refuse(undefined, `${path}: Verilog targets are not available yet`);
}

export function verilogFileTarget(root: DocumentNode, name: string): Target {
  return refuse(root.location, `${name}: Verilog targets are not available yet`);
}
