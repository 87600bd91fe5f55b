const WIDE_SPACES = /[\u00A0\u2007\u2009\u202F]/g;
/** Minus signs and hyphens, and an en dash that stands before a number or marks an item of a list. */
const DASHES = /[\u2212\u2010\u2011]|\u2013(?=[\d$])|(?<=^ {0,200})\u2013(?= )/gm;

/** Undoes what a handout or a word processor does to plain text. Every character keeps its column. */
export function plainTypography(text: string): string {
  return text.replace(WIDE_SPACES, ' ').replace(DASHES, '-');
}
