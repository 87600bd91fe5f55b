import { readFileSync } from 'node:fs';

const RESOLVER = /^(\S+) \.resolv \w+, (.*);/gm;
const PART = /^(\S+) \.part\/pv \S+, (\d+), (\d+), \d+;/gm;
const SCOPE_OR_NET = /^\S+ \.(?:scope module, "[^"]*" "([^"]*)"|net\S* "([^"]*)", -?\d+ -?\d+, (\S+);)/gm;
/** Ports that pass values both ways are joined by switches, which hide who drives what. */
const SWITCH = /^(\S+) \.port /gm;

interface DrivenBits {
  from: number;
  count: number;
}

/** A driver that is no part drives every bit. */
function overlap(drivers: readonly (DrivenBits | undefined)[]): boolean {
  const parts = drivers.flatMap((bits) => bits ?? []).sort((a, b) => a.from - b.from);
  if (parts.length < drivers.length) return drivers.length > 1;
  return parts.some(({ from, count }, at) => from + count > (parts[at + 1]?.from ?? Infinity));
}

function sharedNodes(netlist: string): Set<string | undefined> {
  const parts = new Map<string | undefined, DrivenBits>();
  for (const [, label, from, count] of netlist.matchAll(PART)) {
    parts.set(label, { from: Number(from), count: Number(count) });
  }
  const shared = new Set(Array.from(netlist.matchAll(SWITCH), ([, label]) => label));
  for (const [, label, inputs = ''] of netlist.matchAll(RESOLVER)) {
    if (overlap(inputs.split(', ').map((input) => parts.get(input)))) shared.add(label);
  }
  return shared;
}

/**
 * Names a net of which some bit has more than one driver. It reads what Icarus compiled, where generate blocks,
 * parameters and ports are already worked out.
 */
export function findSharedNet(compiledFile: string): string | undefined {
  const netlist = readFileSync(compiledFile, 'utf8');
  const shared = sharedNodes(netlist);
  if (shared.size === 0) return undefined;
  let module = '';
  for (const [, scope, net, node] of netlist.matchAll(SCOPE_OR_NET)) {
    module = scope ?? module;
    if (net && shared.has(node) && !net.startsWith('assay_')) return `the net ${net} of ${module}`;
  }
  return 'a net';
}
