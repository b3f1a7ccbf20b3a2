import type { LogEvent } from '../../events/log-event';
import { Layout } from '../../layouts/layout';
import { type ConfigurationScope, scopeOption } from '../../lookups/scope';
import { declareOptions } from '../../registry/component';
import { type NoOptions, option, type OptionInput, type OptionSchema } from '../../registry/option';
import { isPromise } from '../../system/timers';
import { Appender, type appenderOptions, manageDeliveries } from '../appender';
import type { AppenderRef } from '../appender-ref';
import { type Delivery, type DeliveryRequest, FILTERED, isLoss, type Outcome, TAKE_OVER, tell } from '../delivery';

/** For the appenders that format nothing. Their constructors call `warnOfLayout`. */
export const layoutlessOptions = {
  layout: option.element(Layout, { description: 'Not used, because this appender formats nothing.' }),
  scope: scopeOption,
};

export function warnOfLayout({ layout, scope }: { layout: Layout | undefined; scope: ConfigurationScope }): void {
  if (layout) scope.warn('its layout is ignored, because it formats nothing itself');
}

/**
 * Gives the event to each, even if some throw, and returns what was thrown. `delivery` hears of the first loss, or else
 * that the event was written once all have finished, or that all of them filtered it out.
 */
export function deliverToAll(refs: readonly AppenderRef[], event: LogEvent, delivery?: Partial<Delivery>): unknown[] {
  const each = delivery?.done && refs.length !== 1 ? joined(delivery, refs.length) : delivery;
  const errors: unknown[] = [];
  for (const ref of refs) {
    try {
      ref.deliver(event, each);
    } catch (error) {
      errors.push(error);
    }
  }
  return errors;
}

function joined(delivery: DeliveryRequest, count: number): Delivery {
  let result = FILTERED;
  if (count === 0) tell(delivery, result);
  const done = (outcome: Outcome): void => {
    if (isLoss(result)) return;
    if (outcome.status !== 'filtered') result = outcome;
    if (--count === 0 || isLoss(result)) delivery.done?.(result);
  };
  return { hasFallback: delivery.hasFallback, backlog: delivery.backlog, done };
}

/**
 * The base of appenders that pass events on to others. A subclass writes `forward` and `getDelegates`. Its counters
 * follow the outcomes: an event is written when its destination has it.
 */
export abstract class WrappingAppender<Own extends OptionSchema = NoOptions> extends Appender<
  Own & typeof layoutlessOptions
> {
  readonly #deliveries = manageDeliveries(this);

  constructor(options: OptionInput<typeof appenderOptions> & OptionInput<Own & typeof layoutlessOptions>) {
    super(options);
    warnOfLayout(this.options);
  }

  /**
   * Passes `delivery` on with the event, or calls its `done`, now or later; to throw is to fail it. Call `event.detach()`
   * before keeping the event. This is also called after `stop`, for events that are logged late.
   */
  protected abstract forward(event: LogEvent, delivery: Delivery): void;

  /** Called when a reload has put this in the place of a wrapper of the same name and class, before that one stops. */
  protected takeOver(_previous: this): void {}

  /** @internal */
  [TAKE_OVER](previous: this): void {
    this.takeOver(previous);
  }

  /** Forwards the event, and counts it by its outcome. */
  append(event: LogEvent): void {
    const sender = this.#deliveries.take();
    let isOpen = true;
    const done = (outcome: Outcome): void => {
      if (!isOpen) return;
      isOpen = false;
      this.#deliveries.end(outcome, [sender]);
    };
    try {
      const result: unknown = this.forward(event, { hasFallback: sender?.hasFallback, backlog: sender?.backlog, done });
      if (isPromise(result)) result.then(undefined, (cause: unknown) => done({ status: 'failed', cause }));
    } catch (cause) {
      done({ status: 'failed', cause });
      throw cause;
    }
  }

  override requiresLocation(): boolean {
    return this.getDelegates().some((delegate) => delegate.requiresLocation());
  }
}
declareOptions(WrappingAppender, layoutlessOptions);
