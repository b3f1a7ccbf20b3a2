import { type ChildProcess, spawn } from 'node:child_process';
import { application, writeFiles } from './scratch';

export interface RunSettings {
  /** The default is a new `application()`. */
  cwd?: string;
  env?: Record<string, string>;
  nodeOptions?: string[];
  timeout?: number;
  user?: { uid: number; gid: number };
}

export interface Outcome {
  status: number | null;
  signal: NodeJS.Signals | null;
  stdout: string;
  stderr: string;
}

/** Starts a command with a clean environment. It is killed if it outlasts the timeout. */
export function start(command: string, args: string[], { cwd, env, timeout = 45_000, user }: RunSettings = {}) {
  const base = { PATH: process.env.PATH, LANG: 'C.UTF-8', TZ: 'UTC' };
  return spawn(command, args, { cwd, env: { ...base, ...env }, timeout, killSignal: 'SIGKILL', ...user });
}

/** Call it before any `await`: a child that has ended by then has lost its output, and this never settles. */
export function outcomeOf(child: ChildProcess) {
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name]?.setEncoding('utf8').on('data', (text) => (output[name] += text));
  }
  return new Promise<Outcome>((resolve, reject) => {
    child.on('error', reject).on('close', (status, signal) => resolve({ status, signal, ...output }));
  });
}

/** Leaves the child's stdout unread until `stall` settles or the child exits. */
export async function outcomeAfterStall(child: ChildProcess, stall: Promise<unknown>) {
  const outcome = outcomeOf(child);
  child.stdout?.pause();
  await stall;
  child.stdout?.resume();
  return outcome;
}

export function runNode(args: string[], settings: RunSettings = {}) {
  return outcomeOf(start(process.execPath, [...(settings.nodeOptions ?? []), ...args], settings));
}

let programs = 0;

/** Starts `source` as a CommonJS program in which every export of logwright is a global. */
export function startProgram(source: string, settings: RunSettings = {}) {
  const cwd = settings.cwd ?? application();
  const name = `program-${++programs}.js`;
  writeFiles(cwd, { [name]: `Object.assign(globalThis, require('logwright'));${source}` });
  return start(process.execPath, [...(settings.nodeOptions ?? []), name], { ...settings, cwd });
}

export function runProgram(source: string, settings: RunSettings = {}) {
  return outcomeOf(startProgram(source, settings));
}

export async function waitUntil(condition: () => unknown, timeout = 20_000) {
  for (const deadline = performance.now() + timeout; !condition();) {
    if (performance.now() > deadline) throw new Error(`Timed out waiting for ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}
