import type { Memory } from '../../../../../reference/model/isa.js';

export function range(width: number): string {
  return `[${width - 1}:0]`;
}

export function addressBits({ size }: Memory): number {
  return (size - 1n).toString(2).length;
}
