export { designUnder, findDesigns } from './choose/designs.js';
export { findTopModules, type TopCandidate } from './choose/tops.js';
export { type Frontend, VERILOG } from './frontend.js';
export type { SourceFinding, SourceFindingKind } from './inspect/inspect.js';
export type {
  ClockEdge,
  Defines,
  Design,
  DesignSearchOptions,
  Instance,
  Language,
  Message,
  MissingModule,
  ModuleDefinition,
  ModulePort,
  RootModule,
  ScanOptions,
  SourceIndex,
  SourcePlace,
} from './model.js';
export { formatMessage } from './model.js';
export { escapedName, isPath, isPathStep, isPlainName } from './names.js';
export { scanFolder } from './scan/scan.js';
export { replaceCalls } from './stage/calls.js';
export { copyDataFiles, type DataFile } from './stage/data-files.js';
export { DEFAULT_DIRECTIVES, type StagedDesign, stageDesign } from './stage/stage.js';
export { standInText, withStandIns } from './stand-ins.js';
