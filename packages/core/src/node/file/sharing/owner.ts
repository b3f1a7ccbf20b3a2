import fs = require('node:fs');
import { threadId } from '../../../system/thread';

/** A short name for `text` that is the same in every process (FNV-1a). */
export function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (const byte of Buffer.from(text)) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(36);
}

interface Self {
  /** The machine and the pid namespace, outside which process ids mean nothing. */
  readonly realm: string;
  readonly name: string;
  /** Whether /proc tells of threads. */
  readonly seesThreads: boolean;
}

/** Linux's clock tick, in milliseconds. */
const TICK = 10;

let self: Self | undefined;

/** When a thread started, in clock ticks; undefined for a zombie. The fields are listed in proc(5). */
function startOf(pid: string | number, thread: string): string | undefined {
  const stat = fs.readFileSync(`/proc/${pid}/task/${thread}/stat`, 'latin1');
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  return fields[0] === 'Z' || fields[0] === 'X' ? undefined : fields[19];
}

/** How many milliseconds ago, at most, the process started; undefined where there is no telling. */
export function ageOf(pid: number): number | undefined {
  try {
    const { uptime } = require('node:os') as typeof import('node:os');
    const start = startOf(pid, String(pid));
    // The uptime is rounded down to a tick.
    return start === undefined ? undefined : uptime() * 1000 + TICK - Number(start) * TICK;
  } catch {
    return undefined;
  }
}

function identify(): Self {
  const host = (require('node:os') as typeof import('node:os')).hostname();
  try {
    const [pid, , thread = ''] = fs.readlinkSync('/proc/thread-self').split('/');
    const realm = digest(host + fs.readlinkSync('/proc/self/ns/pid'));
    if (Number(pid) === process.pid)
      return { realm, name: [realm, pid, thread, startOf(process.pid, thread)].join('_'), seesThreads: true };
  } catch {
    // This is not Linux.
  }
  const realm = digest(host);
  const start = Math.round(performance.timeOrigin);
  return { realm, name: [realm, process.pid, threadId(), start].join('_'), seesThreads: false };
}

/** A name for this thread that no other has had, and from which `isAlive` can find it. */
export function ownName(): string {
  return (self ??= identify()).name;
}

function probe(pid: number): string | undefined {
  try {
    process.kill(pid, 0);
    return undefined;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code;
  }
}

/** Whether the thread of that name still runs; undefined if there is no telling from here. */
export function isAlive(name: string): boolean | undefined {
  if (name === ownName()) return true;
  const [realm, pid = '', thread = '', start] = name.split('_');
  if (realm !== self!.realm) return undefined;
  const refusal = probe(Number(pid));
  if (refusal === 'ESRCH') return false;
  if (!self!.seesThreads) return undefined;
  try {
    return startOf(pid, thread) === start;
  } catch (error) {
    // /proc may hide the processes of other users.
    const isGone = ['ENOENT', 'ESRCH'].includes((error as NodeJS.ErrnoException).code ?? '');
    return isGone && refusal !== 'EPERM' ? false : undefined;
  }
}
