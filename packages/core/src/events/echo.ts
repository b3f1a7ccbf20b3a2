import { processWide } from '../system/process-wide';

/**
 * A program may replace `process.stdout.write` with a function that logs. While the Console hands a line to such a
 * function it sets `isMuted`, and a logging call then only sets `wasHeard`: it would repeat the line.
 */
export const echo = processWide('echo', () => ({ isMuted: false, wasHeard: false }));
