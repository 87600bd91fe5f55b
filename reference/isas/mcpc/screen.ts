import type { Machine } from '../../model/machine.js';

const SPACE = 0x20;

/** The text of the VGA buffer, without the blanks after each row and the empty rows at the bottom. */
export function screenText(machine: Machine): string {
  const { memories, constants } = machine.isa;
  const buffer = memories.find(({ name }) => name === 'VGA');
  const columns = Number(constants.get('COLUMNS'));
  if (!buffer || !(columns > 0)) return '';

  const rows: (string[] | undefined)[] = [];
  for (const [address, code] of machine.cellsOf(buffer).entries()) {
    if (code <= SPACE) continue;
    const index = Math.floor(Number(address) / columns);
    const row = rows[index] ?? [];
    row[Number(address) % columns] = String.fromCharCode(Number(code));
    rows[index] = row;
  }
  return Array.from(rows, (row = []) => Array.from(row, (cell = ' ') => cell).join('')).join('\n');
}
