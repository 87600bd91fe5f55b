/** The numbers that differ from test to test. They reach the bench in a file, so it is built only once. */
const FIELDS = [
  'cycleLimit',
  'settle',
  'endWord',
  'arrivals',
  'startsElsewhere',
  'endPc',
  'pcMask',
  'pcSpan',
  'markerElement',
  'markerMask',
  'markerValue',
  'wordCount',
  'inputCount',
  'watchCount',
] as const;

export type JobNumbers = Record<(typeof FIELDS)[number], bigint | number>;

/** Each list is an array of the bench, with its file and its greatest length. */
export const LISTS = {
  job: FIELDS.length,
  inputs: 4096,
  watched: 32,
  words: 1 << 16,
  presets: 1024,
} as const;

export type ListName = keyof typeof LISTS;

export function field(name: keyof JobNumbers): string {
  return `assay_job[${FIELDS.indexOf(name)}]`;
}

export function fileOf(name: string): string {
  return `assay-${name}.hex`;
}

export function declareList(name: ListName): string {
  return `reg [63:0] assay_${name} [0:${LISTS[name] - 1}];`;
}

export function readList(name: string): string {
  return `$readmemh("${fileOf(name)}", assay_${name});`;
}

/** Text for `$readmemh`. With an address on each line, a simulator does not warn that the file is short. */
export function hexFile(values: Iterable<[number, bigint | number]>): string {
  const lines = Array.from(values, ([index, value]) => `@${index.toString(16)} ${value.toString(16)}\n`);
  return lines.join('') || '@0 0\n';
}

export function jobFile(numbers: JobNumbers): string {
  return hexFile(FIELDS.map((name) => numbers[name]).entries());
}
