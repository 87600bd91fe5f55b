import { OP, TYPE, unsignedLeb, type WasmCode } from './code.js';

export interface LinearMemory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

export type CompiledFunction = (label: number, fuel: number) => number;

/** What we use of the global, whose declarations come only with a browser's. */
interface Engine {
  Memory: new (limits: { initial: number }) => LinearMemory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: { run: CompiledFunction } };
}

/** Absent under `node --jitless`. */
export const engine = (globalThis as { WebAssembly?: Engine }).WebAssembly;

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { types: 1, imports: 2, functions: 3, exports: 7, code: 10 };
const FUNCTION_TYPE = 0x60;
const KIND = { function: 0, memory: 2 };

function sized(bytes: WasmCode): WasmCode {
  return unsignedLeb(bytes.length).concat(bytes);
}

function name(text: string): WasmCode {
  return sized([...Buffer.from(text)]);
}

function sectionOfOne(id: number, item: WasmCode): WasmCode {
  return [id].concat(sized([1].concat(item)));
}

/** Makes a function of two i32 parameters, whose further locals are first the i32s and then the i64s. */
export function instantiate(
  body: WasmCode,
  locals: { i32: number; i64: number },
  memory: LinearMemory,
): CompiledFunction {
  if (!engine) throw new Error('There is no WebAssembly.');
  const declarations = [2, ...unsignedLeb(locals.i32), TYPE.i32, ...unsignedLeb(locals.i64), TYPE.i64];
  const bytes = HEADER.concat(
    sectionOfOne(SECTION.types, [FUNCTION_TYPE, 2, TYPE.i32, TYPE.i32, 1, TYPE.i32]),
    sectionOfOne(SECTION.imports, [...name('heap'), ...name('memory'), KIND.memory, 0, 1]),
    sectionOfOne(SECTION.functions, [0]),
    sectionOfOne(SECTION.exports, [...name('run'), KIND.function, 0]),
    sectionOfOne(SECTION.code, sized(declarations.concat(body, OP.end))),
  );
  return new engine.Instance(new engine.Module(new Uint8Array(bytes)), { heap: { memory } }).exports.run;
}
