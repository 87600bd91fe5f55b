import { InputError } from '../../text/problems.js';
import { type Image, type ImageFormat, type ImageShape, readImage, writeImage } from '../images.js';

export function big(width: number, more: Partial<ImageShape> = {}): ImageShape {
  return { width, byteOrder: 'big', ...more };
}

export function little(width: number, more: Partial<ImageShape> = {}): ImageShape {
  return { width, byteOrder: 'little', ...more };
}

/** An image from a list of words, or from words by address. */
export function imageOf(words: readonly number[] | Record<number, number>): Image {
  return {
    words: new Map(Object.entries(words).map(([address, value]) => [BigInt(address), BigInt(value)])),
  };
}

export function read(content: string | number[], shape: ImageShape, format?: ImageFormat) {
  return readImage(Buffer.from(content), 'image', shape, format);
}

export function written(image: Image, shape: ImageShape, format: ImageFormat): string {
  return Buffer.from(writeImage(image, shape, format)).toString();
}

/** Why reading fails, as `line:column: message`, and then the suggestion if there is one. */
export function refusal(content: string | number[], shape: ImageShape, format?: ImageFormat): string {
  try {
    return `read as ${read(content, shape, format).format}`;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { location, message, suggestion } = error.problems[0];
    return `${location?.line}:${location?.column}: ${message}${suggestion ? `. ${suggestion}` : ''}`;
  }
}
