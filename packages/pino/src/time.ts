import type { TimeFn } from './types';

/** Added to the monotonic clock, it gives nanoseconds since the epoch. */
let clockOffset: bigint | undefined;

function isoTimeNano(): string {
  clockOffset ??= BigInt(Date.now()) * 1_000_000n - process.hrtime.bigint();
  const now = process.hrtime.bigint() + clockOffset;
  const toMillisecond = new Date(Number(now / 1_000_000n)).toISOString().slice(0, -1);
  return `,"time":"${toMillisecond}${String(now % 1_000_000n).padStart(6, '0')}Z"`;
}

/** Values for the `timestamp` option. */
export const stdTimeFunctions: Readonly<
  Record<'epochTime' | 'unixTime' | 'nullTime' | 'isoTime' | 'isoTimeNano', TimeFn>
> = {
  epochTime: () => `,"time":${Date.now()}`,
  unixTime: () => `,"time":${Math.round(Date.now() / 1000)}`,
  nullTime: () => '',
  isoTime: () => `,"time":"${new Date(Date.now()).toISOString()}"`,
  isoTimeNano,
};

/** Whether `time` is known to give the same text for a whole millisecond. */
export function isSteady(time: TimeFn): boolean {
  return time !== isoTimeNano && Object.values(stdTimeFunctions).includes(time);
}
