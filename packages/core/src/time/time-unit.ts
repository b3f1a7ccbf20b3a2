/** The length of each of Java's `TimeUnit`s. */
export const MILLISECONDS_PER = {
  NANOSECONDS: 1e-6,
  MICROSECONDS: 1e-3,
  MILLISECONDS: 1,
  SECONDS: 1e3,
  MINUTES: 6e4,
  HOURS: 36e5,
  DAYS: 864e5,
};

/** The name of one of Java's `TimeUnit`s. */
export type TimeUnitName = 'NANOSECONDS' | 'MICROSECONDS' | 'MILLISECONDS' | 'SECONDS' | 'MINUTES' | 'HOURS' | 'DAYS';

/** `amount` of `unit`, in whole milliseconds. */
export function toMilliseconds(amount: number, unit: TimeUnitName = 'MILLISECONDS'): number {
  const factor = MILLISECONDS_PER[String(unit).toUpperCase() as TimeUnitName] as number | undefined;
  if (!factor) throw new RangeError(`The unit must be one of ${Object.keys(MILLISECONDS_PER).join(', ')}, not ${unit}`);
  return Math.ceil(amount * factor);
}
