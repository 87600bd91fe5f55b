import { isUtf8 } from 'node:buffer';
import { extname } from 'node:path';
import { assemble } from '../../assembler/assemble.js';
import { isMnemonic } from '../../assembler/mnemonics.js';
import { VERILOG_COMMENT } from '../../images/formats/readmem.js';
import { detectFormat, formatForName, type ImageFormat } from '../../images/images.js';
import { imageShape, readProgramImage } from '../../images/programs.js';
import { imageSource, NOT_TEXT, withoutComments } from '../../images/text.js';
import type { Isa } from '../../model/isa.js';
import type { Program } from '../../model/program.js';
import { InputError, refuse, resultOrRefusal } from '../../text/problems.js';
import { decodeText, readBytes, type Source, sourceFromText } from '../../text/source.js';

const SOURCE_ENDINGS = ['.s', '.asm'];
const IMAGE_ITEM = /^@?[0-9a-fxz_]+$/i;

export interface InputFile {
  file: string;
  bytes: Uint8Array;
}

export function readInputs(files: readonly string[]): InputFile[] {
  return files.map((file) => ({ file, bytes: readBytes(file) }));
}

export function sourceOf({ file, bytes }: InputFile): Source {
  return sourceFromText(decodeText(bytes), file);
}

/** `add a b` is all hex digits too, but the words of an image are of one length, or start their lines with digits. */
function isListOfWords(code: Source): boolean {
  const items = code.text.split(/\s+/).filter((item) => item !== '');
  const words = items.filter((item) => IMAGE_ITEM.test(item));
  if (words.length * 2 <= items.length) return false;
  const starts = code.text.match(/^[^\S\n]*\S+/gm)?.map((item) => item.trim()) ?? [];
  const numbered = starts.filter((item) => IMAGE_ITEM.test(item) && /\d/.test(item));
  if (numbered.length * 2 > starts.length) return true;
  const isNamedSource = SOURCE_ENDINGS.includes(extname(code.file).toLowerCase());
  return !isNamedSource && words.length === items.length;
}

/** Source may hold a stray character, or comments in an old encoding, but then it also holds instructions. */
function isRawBytes(bytes: Uint8Array, { text }: Source, isa: Isa): boolean {
  const lines = text.split('\n');
  const strays = text.split(NOT_TEXT).length - 1;
  if (strays * 2 > lines.length) return true;
  const hasByteOrderMark = ['fffe', 'feff'].includes(Buffer.from(bytes.subarray(0, 2)).toString('hex'));
  if (strays === 0 && (hasByteOrderMark || (isUtf8(bytes) && !bytes.includes(0)))) return false;
  const firstWords = lines.flatMap((line) => line.trim().split(/\s+/, 2));
  return !firstWords.some((word) => word.length > 1 && isMnemonic(isa, word));
}

/** Whether a file that does not assemble is an image or an object, rather than source with a mistake in it. */
function looksAssembled({ file, bytes }: InputFile, isa: Isa): boolean {
  if (!isa.isEncoded) return false;
  if (bytes.length === 0) return formatForName(file) !== undefined || isNamedObject({ file, bytes }, isa);
  const format = detectFormat(bytes, imageShape(isa), file);
  const text = imageSource(bytes, file);
  if (format === 'readmemh' || format === 'readmemb')
    return isListOfWords(withoutComments(text, VERILOG_COMMENT));
  if (format !== 'binary') return true;
  return formatForName(file) === 'binary' || isRawBytes(bytes, text, isa);
}

/** Any bytes are a raw image, so only its name can show that a file is an object whose start is damaged. */
function isNamedObject({ file }: InputFile, isa: Isa): boolean {
  const formats = Object.values(isa.extension.formats ?? {});
  return formats.some(
    ({ kind, endings }) => kind === 'object' && endings.includes(extname(file).toLowerCase()),
  );
}

function cellCount(assembled: Program | InputError): number {
  if (assembled instanceof InputError) return 0;
  return assembled.segments.reduce((count, { cells }) => count + cells.length, 0);
}

/** An image can pass for source that holds only labels or a comment, to which an assembler may add a halt. */
function holdsStatements(assembled: Program | InputError, isa: Isa): boolean {
  const empty = resultOrRefusal(() => assemble(isa, sourceFromText('', '')));
  return cellCount(assembled) > cellCount(empty);
}

/** Loads source, objects or an image, told apart by their content unless the format of an image is given. */
export function loadProgram(inputs: readonly InputFile[], isa: Isa, format?: ImageFormat): Program {
  const assembled = format ? undefined : resultOrRefusal(() => assemble(isa, inputs.map(sourceOf)));
  const isSource = assembled && holdsStatements(assembled, isa);
  const other = isSource ? undefined : inputs.find((input) => format || looksAssembled(input, isa));
  if (!other) {
    if (!assembled || assembled instanceof InputError) throw assembled;
    return assembled;
  }
  const isAlone = inputs.length === 1;
  if (isa.extension.link && !format && (!isAlone || isNamedObject(other, isa)))
    return isa.extension.link(inputs, isa);
  if (isAlone) return readProgramImage(isa, other.bytes, other.file, format);
  const advice = `${isa.name} has no object files. Give the sources, which are joined in order.`;
  return refuse(undefined, `${other.file} is an image, and cannot be joined with other files`, advice);
}

/** Runs a step on sources, and says so plainly if it fails because one of them is already assembled. */
export function withSources<T>(inputs: readonly InputFile[], isa: Isa, step: (sources: Source[]) => T): T {
  try {
    return step(inputs.map(sourceOf));
  } catch (error) {
    const other = error instanceof InputError && inputs.find((input) => looksAssembled(input, isa));
    if (!other) throw error;
    const advice = 'To turn it into another format, use assay link.';
    return refuse(undefined, `${other.file} is an image or an object, and no assembly source`, advice);
  }
}
