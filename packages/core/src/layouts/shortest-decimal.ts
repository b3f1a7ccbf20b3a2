// The digits of a measured value, such as a duration. Asking the host for them costs as much as the rest of a line.

/** Cuts a double into two halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;
/** Far more than the rounding error of the one inexact sum below. */
const MARGIN = 1e-6;

const bits = new DataView(new ArrayBuffer(8));

/** The number is `(high * 1e8 + low) / 10 ** places`. `high` has nine digits. */
export const decimal = { high: 0, low: 0, places: 0 };

/** What `a * b` loses by being rounded to `product`. */
function errorOfProduct(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/**
 * Puts in `decimal` the shortest decimal that reads back as `value`, and the nearest of those, padded to 17 digits.
 * Returns false for a close call, and outside 0.001 to 10⁸.
 */
export function findShortestDecimal(value: number): boolean {
  if (!(value >= 1e-3 && value < 1e8)) return false;
  let scale = 1e19;
  let places = 19;
  for (; value * scale >= 1e17; places--) scale /= 10;
  const scaled = value * scale;
  const high = Math.floor(scaled / 1e8);
  const exact = scaled - high * 1e8 + errorOfProduct(value, scale, scaled);
  // Whatever is within half the gap between doubles reads back as `value`. That is between 0.55 and 11.2 units here.
  bits.setFloat64(0, value);
  bits.setInt32(0, bits.getInt32(0) & 0x7ff00000);
  bits.setInt32(4, 0);
  const reach = bits.getFloat64(0) * 2 ** -53 * scale;
  for (let step = 100; step >= 1; step /= 10) {
    const low = Math.floor(exact / step + 0.5) * step;
    const distance = Math.abs(low - exact);
    if (distance > reach + MARGIN) continue;
    if (distance > Math.min(reach, step / 2) - MARGIN || low < 0 || low >= 1e8 || high < 1e8) return false;
    decimal.high = high | 0;
    decimal.low = low | 0;
    decimal.places = places;
    return true;
  }
  return false;
}
