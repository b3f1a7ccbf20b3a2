import { writeStatus } from '#platform';
import { Level } from '../events/level';
import type { Severity } from '../platform/types';
import { processWide } from '../system/process-wide';
import { SystemProperties } from '../system/system-properties';
import { maskUrls } from '../values/credentials';
import type { Mask } from '../values/data';
import { messageOf } from '../values/kinds';

/** Something that logwright has to say about itself. */
export interface StatusEvent {
  /** Milliseconds since the epoch. */
  readonly time: number;
  /** How severe it is. */
  readonly level: Level;
  /** One line, with the cause, and with configured secrets masked. */
  readonly message: string;
}

/** Hears logwright's own messages. */
export type StatusListener = (event: StatusEvent) => void;

const MAX_SECRETS = 1000;
// Masking anything shorter would garble messages, and so give the secret away.
const SHORTEST_SECRET = 4;

/** What is printed, and where: a descriptor or the path of a file. */
interface Output {
  readonly threshold: Level;
  readonly destination: number | string;
}

const LEVELS: Readonly<Record<Severity, Level>> = { error: Level.ERROR, warn: Level.WARN, debug: Level.DEBUG };
const USUAL_OUTPUT: Output = { threshold: Level.WARN, destination: 2 };

const state = processWide('status', () => ({
  output: USUAL_OUTPUT,
  outputOfDefaultContext: USUAL_OUTPUT,
  notifying: false,
  listeners: new Set<{ listener: StatusListener; level: Level }>(),
  secrets: new Set<string>(),
}));

/** Holds a configuration's redaction rules, which code may replace while it runs. */
interface Redacting {
  readonly mask: Mask | undefined;
}

const redactions = processWide('statusRedactions', () => new Map<object, Redacting>());

/** Makes status messages obey the rules of a context's configuration or, without one, no longer those of that context. */
export function redactStatus(context: object, configuration?: Redacting): void {
  if (configuration) redactions.set(context, configuration);
  else redactions.delete(context);
}

function isDebugging(): boolean {
  return !/^(false|0|no|off)$/i.test(SystemProperties.get('logwright.debug')?.trim() ?? 'false');
}

/** There is one channel for all contexts. Another context that asks for nothing special leaves it to the default one. */
export function configureStatus(output: Output, isDefaultContext: boolean): void {
  if (isDefaultContext) state.outputOfDefaultContext = output;
  const isUsual = output.threshold === USUAL_OUTPUT.threshold && output.destination === USUAL_OUTPUT.destination;
  state.output = isUsual ? state.outputOfDefaultContext : output;
}

/** Writes to stderr as well as it can: there is nowhere left to report a failure. */
export function writeLastResort(text: string): void {
  writeStatus(text, USUAL_OUTPUT.destination);
}

/** Masks registered secrets, the credentials in URLs, and what the running configurations redact. */
export function withoutSecrets(text: string): string {
  let masked = text;
  for (const secret of state.secrets) masked = masked.replaceAll(secret, '***');
  for (const { mask } of redactions.values()) {
    // Broken rules mask even an empty text, and would hide the message that says how to mend them.
    if (mask?.text('') === '') masked = mask.text(masked);
  }
  return maskUrls(masked, undefined, '***');
}

function notify(event: StatusEvent): void {
  // A listener may log, and that may fail and be reported in turn.
  if (state.notifying) return;
  state.notifying = true;
  for (const { listener, level } of [...state.listeners]) {
    try {
      if (event.level.isMoreSpecificThan(level)) listener(event);
    } catch (error) {
      report('error', 'A status listener failed', error);
    }
  }
  state.notifying = false;
}

function report(severity: Severity, summary: string, cause: unknown): void {
  const level = LEVELS[severity];
  const printed = level.isMoreSpecificThan(state.output.threshold) || isDebugging();
  if (!printed && state.listeners.size === 0) return;
  const text = cause === undefined ? summary : `${summary}: ${messageOf(cause)}`;
  const message = withoutSecrets(text).replace(/[\x00-\x1f\x7f-\x9f]+/g, ' ');
  if (printed) writeStatus(`logwright ${level.name} ${message}\n`, state.output.destination, severity);
  notify({ time: Date.now(), level, message });
}

/** logwright's channel for its own troubles. Warnings and errors go to stderr unless the configuration says otherwise. */
export const StatusLogger = {
  /** Reports a failure. */
  error(message: string, cause?: unknown): void {
    report('error', message, cause);
  },

  /** Reports something that may need attention. */
  warn(message: string, cause?: unknown): void {
    report('warn', message, cause);
  },

  /** Reports a detail, which is printed when `status` asks for it. */
  debug(message: string, cause?: unknown): void {
    report('debug', message, cause);
  },

  /** Calls `listener` for each message at `level` or above, printed or not. Returns a function that unsubscribes. */
  subscribe(listener: StatusListener, level: Level = Level.WARN): () => void {
    const subscription = { listener, level };
    state.listeners.add(subscription);
    return () => void state.listeners.delete(subscription);
  },

  /** Keeps `secret` out of every later status message. Options declared `secret` need not call this. */
  conceal(secret: string): void {
    if (secret.length < SHORTEST_SECRET) return;
    state.secrets.add(secret);
    if (state.secrets.size > MAX_SECRETS) state.secrets.delete(state.secrets.values().next().value!);
  },
};
