export const MIB = 2 ** 20;

/** docs/verilog-sources.md states each of these. */
export const LIMITS = {
  entries: 100_000,
  folderDepth: 40,
  sourceFiles: 5000,
  /** A module counts again for each file that includes it. */
  definitions: 50_000,
  fileBytes: 4 * MIB,
  totalBytes: 48 * MIB,
  /** Characters read for one file, with its includes and macros, and for all files together. */
  expandedFile: 16 * MIB,
  expandedTotal: 128 * MIB,
  nesting: 64,
} as const;
