import type { DocumentNode } from '../../reference/documents/node.js';
import { parseDocument } from '../../reference/documents/parse.js';
import { Problems } from '../../reference/text/problems.js';
import { readSource } from '../../reference/text/source.js';

/** Parses a file to see what it holds. Problems that leave it readable are left to whoever loads it. */
export function peekAt(file: string): DocumentNode {
  return parseDocument(readSource(file), new Problems());
}

export function describesIsa(root: DocumentNode): boolean {
  return root.has('instructions') || root.has('extends');
}
