import { dataRecords } from '../../images/formats/ihex-records.js';
import { detectFormat } from '../../images/images.js';
import { imageShape, readProgramImage } from '../../images/programs.js';
import { imageSource } from '../../images/text.js';
import type { Isa } from '../../model/isa.js';
import type { Program } from '../../model/program.js';

/**
 * Atlas aligns nothing, so a record at an odd address is no sign that Intel HEX counts words, as it is
 * elsewhere. Only records that would overlap as bytes are.
 */
export function readByteHex(bytes: Uint8Array, file: string, isa: Isa): Program | undefined {
  if (detectFormat(bytes, imageShape(isa), file) !== 'ihex-words') return undefined;
  const records = [...dataRecords(imageSource(bytes, file))].sort((a, b) => a.address - b.address);
  const overlaps = records.some(
    ({ address, data }, index) => address + data.length > (records[index + 1]?.address ?? Infinity),
  );
  return overlaps ? undefined : readProgramImage(isa, bytes, file, 'ihex');
}
