/** JSON strings are YAML too, once the characters that YAML will not have are escaped. */
export function quoted(text: string): string {
  const escaped = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g, escaped);
}

/** Text as a YAML value that is safe anywhere, also inside brackets. */
export function scalar(text: string): string {
  const isPlain = /^([A-Za-z_]|\.\.?\/)[\w./-]*( [\w./-]+)*$/.test(text);
  return isPlain && !/^(null|true|false)$/i.test(text) ? text : quoted(text);
}
