/** Bytes 128 to 255 of code page 437, the zip format's encoding for names that are not UTF-8. */
const CP437_UPPER =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

const UTF8 = new TextDecoder('utf-8', { fatal: true });
const LITTER = /^(__MACOSX|\.DS_Store|\._.*)$/s;

/** The flag that should mark UTF-8 is often missing, so the bytes decide. */
export function decodeName(bytes: Uint8Array): string {
  try {
    return UTF8.decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => CP437_UPPER[byte - 128] ?? String.fromCharCode(byte)).join('');
  }
}

/** Names end up in terminals and in lists of one file a line. */
export function printable(name: string): string {
  return name.replace(/\p{Cc}/gu, '_');
}

/** The parts of an entry's path that lead downwards. As `unzip` does, it drops a drive, a root and `..`. */
export function safeParts(name: string): string[] {
  return printable(name)
    .replace(/^[a-z]:(?=[/\\])/i, '')
    .split(/[/\\]/)
    .filter((part) => part !== '' && part !== '.' && part !== '..');
}

/** What macOS adds to an archive. Its `._cpu.v` is not Verilog. */
export function isLitter(name: string): boolean {
  return LITTER.test(name);
}

export function isZipName(name: string): boolean {
  return /.\.zip$/i.test(name);
}

export function withoutZipEnding(name: string): string {
  return isZipName(name) ? name.slice(0, -'.zip'.length) : name;
}

/** The endings of archives that we cannot open. */
export const OTHER_ARCHIVE = /(?<=.)\.(tar(\.(gz|bz2|xz|zst))?|tgz|rar|7z|qar)$/i;
