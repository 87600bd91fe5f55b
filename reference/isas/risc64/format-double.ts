import { floatFromBits } from '../../behaviour/floats.js';
import { toUnsigned } from '../../text/numbers.js';

const DECIMALS = 6;
const FRACTION_BITS = 52;
/** Every double is a whole multiple of 2 to the minus this. */
const FINEST = 1074n;

/** As C's `%f` prints it. `toFixed` will not do: it rounds ties up, and uses an exponent from 1e21. */
export function formatDouble(bits: bigint): string {
  const value = floatFromBits(bits, 64);
  if (Number.isNaN(value)) return 'nan';
  const sign = bits >> 63n === 0n ? '' : '-';
  if (!Number.isFinite(value)) return `${sign}inf`;

  const exponent = toUnsigned(bits >> BigInt(FRACTION_BITS), 11);
  const fraction = toUnsigned(bits, FRACTION_BITS);
  const multiple = exponent === 0n ? fraction : (fraction | (1n << BigInt(FRACTION_BITS))) << (exponent - 1n);
  const scaled = multiple * 10n ** BigInt(DECIMALS);
  const below = scaled >> FINEST;
  const [rest, half] = [scaled - (below << FINEST), 1n << (FINEST - 1n)];
  const roundsUp = rest > half || (rest === half && below % 2n === 1n);
  const digits = String(roundsUp ? below + 1n : below).padStart(DECIMALS + 1, '0');
  return `${sign}${digits.slice(0, -DECIMALS)}.${digits.slice(-DECIMALS)}`;
}
