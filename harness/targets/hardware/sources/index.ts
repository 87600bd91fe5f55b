export { designUnder, findDesigns } from './choose/designs.js';
export { findTopModules, type TopCandidate } from './choose/tops.js';
export type { CompileRequest, Language } from './compile/attempt.js';
export {
  type Compiled,
  type CompileFailure,
  type CompileResult,
  compileWithIcarus,
} from './compile/icarus.js';
export { BENCH_PREFIX, type Finding, type FindingKind } from './inspect/inspect.js';
export type {
  ClockEdge,
  Defines,
  Definition,
  Design,
  FindOptions,
  Instance,
  Message,
  MissingModule,
  Place,
  Port,
  Root,
  ScanOptions,
  SourceIndex,
} from './model.js';
export { formatMessage } from './model.js';
export { scanFolder } from './scan/scan.js';
export { copyDataFiles, type DataFile } from './stage/data-files.js';
export { DEFAULT_DIRECTIVES, type StagedDesign, stageDesign } from './stage/stage.js';
