import type { LogEvent } from '../../events/log-event';
import type { Filter } from '../../filters/filter';
import type { Layout } from '../../layouts/layout';
import type { Nullable } from '../../registry/builder-types';
import { declareOptions } from '../../registry/component';
import { option, type OptionInput, type OptionSchema } from '../../registry/option';
import { Appender, type appenderOptions, manageDeliveries } from '../appender';
import { isStream, LentStream } from './lent-stream';
import { after } from '../supervision/maybe-async';

/** The options of the appenders that write to an object which code gives. */
export const targetOptions = {
  maxQueueSize: option.size({
    default: '32MB',
    min: 1,
    description: 'While a stream holds more than this, new events are dropped and counted.',
  }),
  follow: option.unsupported('the target is the object that was given, and cannot be replaced', false),
};

/** The arguments of Log4j's `createAppender` for such an appender. */
export type TargetArguments<Target> = [
  layout: Nullable<Layout>,
  filter: Nullable<Filter>,
  target: Target,
  name: string,
  follow?: Nullable<boolean>,
  ignoreExceptions?: Nullable<boolean>,
];

/** Those arguments by their names. */
export function targetOptionsOf<Target>([
  layout,
  filter,
  target,
  name,
  follow,
  ignoreExceptions,
]: TargetArguments<Target>): OptionInput<typeof appenderOptions> &
  OptionInput<typeof targetOptions> & { target: Target } {
  return {
    layout: layout ?? undefined,
    filter: filter ?? undefined,
    target,
    name,
    follow: (follow ?? undefined) as undefined,
    ignoreExceptions: ignoreExceptions ?? undefined,
  };
}

/**
 * The base of the appenders that write to an object that code lends them. A stream has a queue and callbacks of its
 * own. Any other target's `write` is treated as a plugin's `append` is, so it may return a promise.
 */
export abstract class TargetAppender<Own extends OptionSchema, Chunk extends string | Uint8Array> extends Appender<
  Own & typeof targetOptions
> {
  readonly #target = (this.options as unknown as { target: { write(chunk: Chunk): unknown } }).target;
  readonly #stream = isStream(this.#target)
    ? new LentStream(this.#target, manageDeliveries(this), this.options.maxQueueSize)
    : undefined;

  /** An event as the target takes it. */
  protected abstract encodeEvent(event: LogEvent): Chunk;

  /** A header or a footer as the target takes it. */
  protected abstract encodeText(text: string): Chunk;

  override start(): void | Promise<void> {
    return this.#writeText(this.layout.getHeader());
  }

  append(event: LogEvent): unknown {
    const chunk = this.encodeEvent(event);
    return this.#stream ? this.#stream.writeEvent(chunk) : this.#target.write(chunk);
  }

  override flush(): void | Promise<void> {
    return this.#stream?.flush();
  }

  override stop(): void | Promise<void> {
    return this.#writeText(this.layout.getFooter());
  }

  #writeText(text: string): void | Promise<void> {
    if (!text) return;
    const chunk = this.encodeText(text);
    return this.#stream ? this.#stream.writeText(chunk) : after(this.#target.write(chunk), () => {});
  }
}
declareOptions(TargetAppender, targetOptions);
