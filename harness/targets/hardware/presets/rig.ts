import {
  type ActiveEdge,
  type CycleBudget,
  ofKind,
  type RegfileWires,
  type Rig,
  type RigInstance,
} from '../rig/model.js';
import type { Preset } from './load.js';
import type { ModuleRole, PortRole } from './ports.js';

const BUDGET: CycleBudget = { perInstruction: 10, spare: 200, settle: 4 };
/** Nanoseconds from the end of the last clock period in reset to the end of reset. */
const RESET_OVERHANG = 1;
/** The register file's other ports have wires of their own, through which the bench can reach it. */
const SHARED: readonly PortRole[] = ['reset', 'readNumberB', 'readValueB'];

/** The edge on which each part that the course supplies is clocked. */
export type ActiveEdges = Record<'code' | 'data' | 'regfile', ActiveEdge>;

export function wireOf(module: ModuleRole, role: PortRole): string {
  return module === 'processor' || SHARED.includes(role) ? role : `regfile_${role}`;
}

function regfileWires(module: ModuleRole): RegfileWires {
  return {
    writeEnable: wireOf(module, 'writeEnable'),
    writeNumber: wireOf(module, 'writeNumber'),
    writeValue: wireOf(module, 'writeValue'),
    readNumber: wireOf(module, 'readNumberA'),
    readValue: wireOf(module, 'readValueA'),
  };
}

/** Every wire but the clock and the reset, which the bench drives. */
function wiresOf({ isa, widths, modules }: Preset): Map<string, number> {
  const { address, registerNumber, register } = widths;
  const widthOf: Partial<Record<PortRole, number>> = {
    fetchAddress: address,
    fetchedWord: isa.code.width,
    dataAddress: address,
    storeValue: isa.data.width,
    loadValue: isa.data.width,
    writeNumber: registerNumber,
    readNumberA: registerNumber,
    readNumberB: registerNumber,
    writeValue: register,
    readValueA: register,
    readValueB: register,
  };
  const wires = new Map<string, number>();
  for (const module of ['processor', 'regfile'] as const) {
    for (const role of modules[module].ports.keys()) wires.set(wireOf(module, role), widthOf[role] ?? 1);
  }
  wires.delete('clock');
  wires.delete('reset');
  return wires;
}

/** Joins the register file to the processor's own clock net, as the course's wrapper does. It then cannot be preset. */
export function withOneClock(rig: Rig): Rig {
  const [own, shared] = [wireOf('regfile', 'clock'), wireOf('processor', 'clock')];
  const access = ofKind(rig.registers, 'regfile-port');
  if (access?.edge !== 'rising') return rig;
  const instances = rig.instances.map((instance) => {
    const wired = Array.from(instance.wired, ([port, wire]) => [port, wire === own ? shared : wire] as const);
    return { ...instance, wired: new Map(wired) };
  });
  return {
    ...rig,
    instances,
    registers: [{ ...access, regfile: { ...access.regfile, clock: shared }, canPreset: false }],
  };
}

/** The bench owns both memories, and stands between the processor and its register file. */
export function presetRig(preset: Preset, instances: readonly RigInstance[], edges: ActiveEdges): Rig {
  const { isa, timing, registers, epilogue, slow } = preset;
  const { period, resetEdges, reads } = timing;
  const bit = { left: 0, right: 0 };
  const regfile = { ...regfileWires('regfile'), clock: wireOf('regfile', 'clock') };
  return {
    isa,
    instances,
    inputs: new Map(Object.entries({ clock: bit, reset: bit })),
    inputsStart: 'low',
    wires: wiresOf(preset),
    clocks: [{ pin: { text: 'clock' }, period, startsHigh: false }],
    resets: [{ pin: { text: 'reset' }, isActiveLow: false, end: resetEdges * period + RESET_OVERHANG }],
    resetStart: 0,
    ties: [],
    code: [{ kind: 'port', reads, edge: edges.code, address: 'fetchAddress', readValue: 'fetchedWord' }],
    data: {
      kind: 'port',
      reads,
      edge: edges.data,
      address: 'dataAddress',
      readValue: 'loadValue',
      writeEnable: 'storeEnable',
      writeValue: 'storeValue',
    },
    registers: [
      {
        kind: 'regfile-port',
        registers,
        edge: edges.regfile,
        processor: regfileWires('processor'),
        regfile,
        canPreset: true,
      },
    ],
    end: [{ kind: 'epilogue', epilogue }],
    onFinish: 'break',
    budget: { ...BUDGET, slow },
  };
}
