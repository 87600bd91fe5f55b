/** IEEE 754 values of 32 or 64 bits, which behaviour holds as their bit patterns. */

const scratch = new DataView(new ArrayBuffer(8));
const QUIET_NAN_32 = 0x7fc00000n;
const QUIET_NAN_64 = 0x7ff8000000000000n;

export function floatFromBits(pattern: bigint, width: number): number {
  scratch.setBigUint64(0, BigInt.asUintN(64, pattern));
  return width === 32 ? scratch.getFloat32(4) : scratch.getFloat64(0);
}

/** Rounds to nearest even. Every NaN becomes the one quiet NaN, so results do not depend on the host. */
export function bitsOfFloat(value: number, width: number): bigint {
  if (Number.isNaN(value)) return width === 32 ? QUIET_NAN_32 : QUIET_NAN_64;
  if (width === 32) {
    scratch.setFloat32(0, value);
    return BigInt(scratch.getUint32(0));
  }
  scratch.setFloat64(0, value);
  return scratch.getBigUint64(0);
}

/** Rounds down, stops at the ends of the signed 64-bit range, and makes NaN zero. */
export function floorOfFloat(value: number): bigint {
  if (Number.isNaN(value)) return 0n;
  if (value >= 2 ** 63) return 2n ** 63n - 1n;
  return BigInt(Math.floor(Math.max(value, -(2 ** 63))));
}
