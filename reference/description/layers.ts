import { type DocumentNode, listNode, mapNode, overlay, textNode, withoutKeys } from '../documents/node.js';
import { type Location, quote, refuse } from '../text/problems.js';
import { refuseUnknown, suggest } from '../text/suggest.js';
import { entryName } from './syntax.js';

const LISTS = ['instructions', 'pseudo'];
const NOT_MERGED = ['extends', 'profile', 'profiles', 'opcodes', ...LISTS];

function withKey(node: DocumentNode, key: string, value: DocumentNode): DocumentNode {
  const merged = overlay(node, mapNode([{ key: textNode(key, value.location), value }], value.location));
  return mapNode(merged.entries(), node.location);
}

function mergeEntry(base: DocumentNode, top: DocumentNode): DocumentNode {
  // The fields of one format mean nothing in another, so an encoding that names its format stands alone.
  const restarts = top.get('encoding')?.has('format') ?? false;
  return overlay(restarts ? withoutKeys(base, ['encoding']) : base, top);
}

/** An entry changes or removes the earlier one of its name, and is otherwise added. */
function mergeList(base: DocumentNode[], top: DocumentNode[]): DocumentNode[] {
  const merged: (DocumentNode | undefined)[] = [...base];
  const names = base.map(entryName);
  for (const entry of top) {
    const name = entryName(entry);
    const positions = names.flatMap((other, index) => (other === name ? [index] : []));
    const syntax = entry.itemsOf('syntax')[0]?.text;
    const same = positions.filter((index) => base[index]?.itemsOf('syntax')[0]?.text === syntax);
    const [position, second] = same.length > 0 ? same : positions;
    if (position === undefined) {
      if (syntax === undefined || entry.flag('remove')) {
        refuse(entry.location, `there is no earlier ${quote(name)} to change`, suggest(name, names));
      }
      merged.push(entry);
    } else if (entry.flag('remove')) {
      for (const index of same.length > 0 ? same : positions) merged[index] = undefined;
    } else if (second === undefined) {
      const earlier = merged[position];
      if (earlier === base[position] && earlier) merged[position] = mergeEntry(earlier, entry);
      else merged.push(entry);
    } else {
      const advice = 'Repeat the syntax of the one to change, or give a new one a "name" of its own.';
      refuse(entry.location, `several earlier entries are called ${quote(name)}`, advice);
    }
  }
  return merged.filter((entry) => entry !== undefined);
}

function applyOpcodes(instructions: DocumentNode[], layer: DocumentNode): DocumentNode[] {
  let changed = instructions;
  const names = instructions.map(entryName);
  for (const { key, value } of layer.entriesOf('opcodes')) {
    const name = key.text.toLowerCase();
    if (!names.includes(name)) refuseUnknown('instruction', { text: name, location: key.location }, names);
    const fields =
      value.kind === 'map' ? value.entries() : [{ key: textNode('opcode', key.location), value }];
    const encoding = mapNode(fields, value.location);
    changed = changed.map((entry) =>
      entryName(entry) === name ? withKey(entry, 'encoding', encoding) : entry,
    );
  }
  return changed;
}

function applyLayer(base: DocumentNode | undefined, layer: DocumentNode): DocumentNode {
  let merged = overlay(base, withoutKeys(layer, NOT_MERGED));
  for (const key of LISTS) {
    const location = (layer.get(key) ?? base?.get(key))?.location;
    const entries = mergeList(base?.itemsOf(key) ?? [], layer.itemsOf(key));
    const items = key === 'instructions' ? applyOpcodes(entries, layer) : entries;
    if (location) merged = withKey(merged, key, listNode(items, location));
  }
  return merged;
}

export interface Merged {
  root: DocumentNode;
  /** The file that extends no other. */
  baseFile: string;
  profile: string | undefined;
  /** Every profile on offer, with its description. */
  profiles: Map<string, string>;
}

/**
 * Merges a chain of descriptions, the base first. A profile is applied to the file that defines it,
 * so a file that extends that one still has the last word.
 */
export function mergeLayers(files: readonly DocumentNode[], chosen?: string, chosenAt?: Location): Merged {
  const offered = files.flatMap((file) => file.entriesOf('profiles'));
  const profiles = new Map(offered.map(({ key, value }) => [key.text, value.get('description')?.text ?? '']));
  const standard = files.findLast((file) => file.get('profile'))?.get('profile');
  const names = (chosen ?? standard?.text)?.split(',').map((written) => {
    const name = [...profiles.keys()].find((known) => known.toLowerCase() === written.trim().toLowerCase());
    const advice = profiles.size > 0 ? suggest(written, profiles.keys()) : 'This ISA has no profiles.';
    const location = chosen === undefined ? standard?.location : chosenAt;
    return name ?? refuse(location, `unknown profile ${quote(written.trim())}`, advice);
  });
  let root: DocumentNode | undefined;
  for (const file of files) {
    root = applyLayer(root, file);
    for (const name of names ?? []) {
      const layer = file.get('profiles')?.get(name);
      if (layer) root = applyLayer(root, withoutKeys(layer, ['description']));
    }
  }
  if (!root) throw new Error('A description has at least one file.');
  return { root, baseFile: (files[0] ?? root).location.file, profile: names?.join(','), profiles };
}
