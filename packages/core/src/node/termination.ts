import type { Participant } from '../configuration/host';
import { announceExit } from '../system/process-end';
import { processWide } from '../system/process-wide';
import { setTimeout } from '../system/timers';
import { FollowedStream } from './console/followed-stream';
import { StandardStream } from './console/standard-stream';
import { CrashContext } from './crash-context';
import { RejectionReasons } from './rejection-reasons';

/** With their numbers, which are the same on every system. */
const SIGNALS = { SIGTERM: 15, SIGINT: 2, SIGHUP: 1 } as const;
type Signal = keyof typeof SIGNALS;

/** The kernel spares pid 1, as in a container, every signal that it does not handle. */
function isSparedSignals(): boolean {
  return process.pid === 1;
}

function dieOf(signal: Signal): void {
  StandardStream.abandonAll();
  FollowedStream.abandonAll();
  // The code that a shell reports for a process that died of the signal.
  if (isSparedSignals()) process.exit(128 + SIGNALS[signal]);
  // The program has gone on logging. A handler that it has added meanwhile keeps it alive, and its appenders too.
  if (process.listenerCount(signal) === 0) announceExit();
  process.kill(process.pid, signal);
}

/** Drains before a signal or a crash ends the process, and then lets it end as it would have. */
class Termination {
  readonly #participants = new Set<Participant>();
  readonly #rejections = new RejectionReasons();
  readonly #crashContext = new CrashContext();
  #crashed = false;
  #signalled = false;

  join(participant: Participant): () => void {
    this.#participants.add(participant);
    if (participant.logCrash) this.#rejections.watch();
    this.#matchListeners();
    return () => {
      this.#participants.delete(participant);
      this.#matchListeners();
    };
  }

  #matchListeners(): void {
    const participants = [...this.#participants];
    process.off('uncaughtException', this.#onCrash);
    const logsCrashes = participants.some(({ logCrash }) => logCrash);
    this.#crashContext.watch(logsCrashes);
    // In front, to count the program's `once` listeners before they are removed, and to log before one of them exits.
    if (logsCrashes) process.prependListener('uncaughtException', this.#onCrash);
    const wanted = this.#signalled ? isSparedSignals() : participants.some(({ drainsOnSignals }) => drainsOnSignals);
    for (const signal of Object.keys(SIGNALS) as Signal[]) {
      const isListening = process.listeners(signal).includes(this.#onSignal);
      if (wanted && !isListening) process.prependListener(signal, this.#onSignal);
      if (!wanted && isListening) process.off(signal, this.#onSignal);
    }
  }

  #drain(): Promise<unknown> {
    return Promise.all([...this.#participants].map((participant) => participant.flush()));
  }

  readonly #onCrash = (error: unknown, origin: string): void => {
    const thrown = this.#rejections.behind(error, origin);
    this.#crashContext.enter(thrown, origin, () => {
      for (const { logCrash } of this.#participants) logCrash?.(thrown, origin);
    });
    const drained = this.#drain();
    if (this.#crashed || process.listenerCount('uncaughtException') > 1) return;
    this.#crashed = true;
    // The program runs on meanwhile, and must not get to report success.
    process.on('exit', (code) => code === 0 && (process.exitCode = 1));
    void drained.then(() =>
      setTimeout(() => {
        process.off('uncaughtException', this.#onCrash);
        throw error; // logwright has logged this error, and throws it again to end the process.
      }, 0),
    );
  };

  readonly #onSignal = (signal: NodeJS.Signals): void => {
    if (this.#signalled) return dieOf(signal as Signal);
    const drained = this.#drain();
    if (process.listenerCount(signal) > 1) {
      // Out of the others' sight: some, as signal-exit, also end the process only if they find themselves alone.
      process.off(signal, this.#onSignal);
      process.nextTick(() => this.#matchListeners());
      return;
    }
    // A second signal ends the process at once.
    this.#signalled = true;
    this.#matchListeners();
    void drained.then(() => dieOf(signal as Signal));
  };
}

/** Returns a function that withdraws the participant. Listeners are installed only while some participant asks. */
export function joinTermination(participant: Participant): () => void {
  return processWide('termination', () => new Termination()).join(participant);
}
