import { lazy } from '#lazy';
import type { LogEvent } from '../../../events/log-event';
import { option, type OptionInput } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { OptionError } from '../../../registry/resolve-options';
import { StatusLogger } from '../../../status/status-logger';
import { isExiting } from '../../../system/process-end';
import { MAX_DELAY } from '../../../system/timers';
import { Appender, type appenderOptions } from '../../appender';
import { AppenderRef, appenderRefOptions } from '../../appender-ref';
import { type Delivery, isLoss, type Outcome } from '../../delivery';
import { after } from '../../supervision/maybe-async';
import { deliverToAll, type layoutlessOptions, WrappingAppender } from '../wrapping-appender';
import type { WatchedTarget } from './watched-target';

const failoversOptions = {
  appenderRefs: option.groups('AppenderRef', appenderRefOptions, {
    required: true,
    description: 'An appender to try when those before it have failed.',
  }),
};

/** The options of `FailoverAppender`. */
const failoverAppenderOptions = {
  primary: option.reference(Appender, { required: true, description: 'The appender that gets events while it works.' }),
  failovers: option.group('Failovers', failoversOptions, {
    required: true,
    description: 'The appenders that get them otherwise.',
  }),
  retryIntervalSeconds: option.number({
    default: 60,
    min: 0,
    aliases: ['retryInterval'],
    description: 'How long the primary is left alone after a failure.',
  }),
  stallTimeout: option.duration({
    default: '3s',
    max: MAX_DELAY,
    description: 'An appender that has events and writes none for this long has failed; 0 for no limit.',
  }),
};

/** Passes events to one appender and, when that fails, to others. */
@plugin({
  name: 'Failover',
  category: Appender.CATEGORY,
  options: failoverAppenderOptions,
  description: 'Passes events to one appender and, when that fails, to others.',
})
export class FailoverAppender extends WrappingAppender<typeof failoverAppenderOptions> {
  /** The primary, and then the failovers. */
  readonly #refs: readonly AppenderRef[];
  /** All but the last, which has nobody to fail over to. */
  readonly #watched: readonly WatchedTarget[];
  /** Undefined while the primary works. */
  #failedAt: number | undefined = undefined;
  #outageReported = false;

  constructor(
    given: OptionInput<typeof appenderOptions> & OptionInput<typeof failoverAppenderOptions & typeof layoutlessOptions>,
  ) {
    super(given);
    const { primary, failovers, stallTimeout } = this.options;
    if (failovers.appenderRefs.some(({ ref }) => ref === primary)) {
      throw new OptionError('primary', `"${primary.name}" is also among the Failovers`);
    }
    this.#refs = [{ ref: primary }, ...failovers.appenderRefs].map((ref) => new AppenderRef(ref));
    this.#watched = this.#refs.slice(0, -1).map((ref) => new lazy.wrappers.WatchedTarget(ref, stallTimeout));
    // Here and not in `start`, which comes after the primary's.
    this.#refs[0]!.allowFailedStart();
  }

  override getDelegates(): readonly Appender[] {
    return this.#refs.map(({ appender }) => appender);
  }

  /** Passes the event to the first appender that takes it. */
  protected forward(event: LogEvent, delivery: Delivery): void {
    let inCall = true;
    let failure: Outcome | undefined;
    this.#offer(this.#primaryIsDue() ? 0 : 1, event, {
      ...delivery,
      done: (outcome) => (inCall && isLoss(outcome) ? (failure = outcome) : delivery.done(outcome)),
    });
    inCall = false;
    if (failure) throw failure.cause;
  }

  /** In order, because what one loses in its flush goes to the next. */
  override flush(): void | Promise<void> {
    return this.#watched.reduce<void | Promise<void>>(
      (earlier, target) => (isExiting() ? void target.flush() : after(earlier, () => target.flush())),
      undefined,
    );
  }

  override stop(): void {
    for (const target of this.#watched) target.giveUp('it had not written them in time');
  }

  #offer(index: number, event: LogEvent, delivery: Delivery): void {
    const target = this.#watched[index];
    // What the last appender throws has reached `done` too.
    if (!target) return void deliverToAll([this.#refs[index]!], event, delivery);
    target.deliver(event, delivery.backlog, (outcome) => {
      if (index === 0) this.#judgePrimary(isLoss(outcome) ? outcome : undefined);
      if (isLoss(outcome)) this.#offer(index + 1, event, delivery);
      else delivery.done(outcome);
    });
  }

  #primaryIsDue(): boolean {
    if (this.#failedAt === undefined) return true;
    const elapsed = Date.now() - this.#failedAt;
    // If the clock has stepped back, the primary is tried too soon rather than too late.
    if (elapsed >= 0 && elapsed < this.options.retryIntervalSeconds * 1000) return false;
    this.#failedAt = undefined;
    this.#refs[0]!.retryStart();
    return true;
  }

  #judgePrimary(loss: Outcome | undefined): void {
    if (!loss) {
      if (this.#failedAt === undefined) this.#outageReported = false;
      return;
    }
    this.#failedAt = Date.now();
    if (this.#outageReported) return;
    this.#outageReported = true;
    StatusLogger.warn(`Appender "${this.name}" fails over from "${this.options.primary.name}"`, loss.cause);
  }
}
