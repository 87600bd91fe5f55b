import { extname } from 'node:path';
import type { ImageFormat } from './image.js';

const FORMATS: ReadonlyMap<string, ImageFormat> = new Map([
  ['.bin', 'binary'],
  ['.img', 'binary'],
  ['.mb', 'binary'],
  ['.hex', 'ihex'],
  ['.ihex', 'ihex'],
  ['.ihx', 'ihex'],
  ['.memh', 'readmemh'],
  ['.vmem', 'readmemh'],
  ['.memb', 'readmemb'],
  ['.mif', 'mif'],
  ['.coe', 'coe'],
  ['.logisim', 'logisim'],
]);

/** Courses use these for hex digits and for binary digits alike. */
const OTHER_TEXT = ['.mem', '.txt'];

/** The format that a file's name stands for, if it stands for just one. */
export function formatForName(file: string): ImageFormat | undefined {
  return FORMATS.get(extname(file).toLowerCase());
}

export function nameSuggestsText(file: string): boolean {
  const format = formatForName(file);
  return format ? format !== 'binary' : OTHER_TEXT.includes(extname(file).toLowerCase());
}
