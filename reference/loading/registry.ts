import type { DocumentNode } from '../documents/node.js';
import { atlas } from '../isas/atlas/extension.js';
import { mcpc } from '../isas/mcpc/extension.js';
import { risc64 } from '../isas/risc64/extension.js';
import { urcl } from '../isas/urcl/extension.js';
import type { Extension } from '../model/extension.js';
import { refuseUnknown } from '../text/suggest.js';

/** A description can name only these, so that it never brings code of its own. */
const EXTENSIONS: ReadonlyMap<string, Extension> = new Map(Object.entries({ atlas, mcpc, risc64, urcl }));

export function findExtension(node: DocumentNode | undefined): Extension {
  if (!node) return {};
  return EXTENSIONS.get(node.text) ?? refuseUnknown('extension', node, EXTENSIONS.keys());
}
