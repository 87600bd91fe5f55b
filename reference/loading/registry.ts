import type { DocumentNode } from '../documents/node.js';
import { atlas } from '../isas/atlas/extension.js';
import { mcpc } from '../isas/mcpc/extension.js';
import { risc64 } from '../isas/risc64/extension.js';
import { urcl } from '../isas/urcl/extension.js';
import type { Extension } from '../model/extension.js';
import { quote, refuse } from '../text/problems.js';
import { suggest } from '../text/suggest.js';

/** A description can name only these, so that it never brings code of its own. */
const EXTENSIONS: ReadonlyMap<string, Extension> = new Map(Object.entries({ atlas, mcpc, risc64, urcl }));

export function findExtension(node: DocumentNode | undefined): Extension {
  if (!node) return {};
  const advice = suggest(node.text, EXTENSIONS.keys());
  return EXTENSIONS.get(node.text) ?? refuse(node.location, `unknown extension ${quote(node.text)}`, advice);
}
