import { BENCH_TOP, elaborateBench, type Hierarchy, type SimulationSettings } from '../simulators/index.js';
import { type Design, escapedName } from '../sources/index.js';
import { type Parameter, type RigInstance, TOP_INSTANCE } from './model.js';

/** The bench's net for one of a rig's inputs or wires. */
export function net(wire: string): string {
  return `assay_port_${wire}`;
}

/** The instance of a design's one top module, with each of these inputs on a wire of the same name. */
export function topInstance(
  module: string,
  parameters: readonly Parameter[],
  inputs: Iterable<string>,
): RigInstance {
  const wired = new Map(Array.from(inputs, (name) => [name, name]));
  return { module, name: TOP_INSTANCE, parameters, wired, grounded: new Map() };
}

function parameterText({ name, value }: Parameter): string {
  if (typeof value === 'string') return `.${name.text}("${value}")`;
  const size = value >= 1n << 31n ? `${value.toString(2).length}'d` : '';
  return `.${name.text}(${size}${value})`;
}

export function instanceText({ module, name, parameters, wired, grounded }: RigInstance): string {
  const values = parameters.length > 0 ? `#(${parameters.map(parameterText).join(', ')}) ` : '';
  const connections = [
    ...Array.from(wired, ([port, wire]) => `.${escapedName(port)}(${net(wire)})`),
    ...Array.from(grounded, ([port, width]) => `.${escapedName(port)}(${width}'d0)`),
  ];
  return `${escapedName(module)} ${values}${name} (${connections.join(', ')});`;
}

/** Compiles the design alone to learn its names. Throws a `BuildFailure` if it is refused or does not compile. */
export function elaborate(
  design: Design,
  parameters: readonly Parameter[],
  settings: SimulationSettings,
): Promise<Hierarchy> {
  const instance = topInstance(design.roots[0]?.name ?? '', parameters, []);
  const bench = `module ${BENCH_TOP};\n${instanceText(instance)}\nendmodule\n`;
  return elaborateBench({ design, bench, instances: [TOP_INSTANCE] }, settings);
}
