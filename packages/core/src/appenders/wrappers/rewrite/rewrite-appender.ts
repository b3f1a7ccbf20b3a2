import type { LogEvent } from '../../../events/log-event';
import { option } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { Appender } from '../../appender';
import { AppenderRef, appenderRefOptions } from '../../appender-ref';
import type { Delivery } from '../../delivery';
import { deliverToAll, WrappingAppender } from '../wrapping-appender';
import { applyRewrite, RewritePolicy } from './rewrite-policy';

/** The options of `RewriteAppender`. */
const rewriteAppenderOptions = {
  appenderRefs: option.groups('AppenderRef', appenderRefOptions, {
    required: true,
    description: 'The appenders that get the changed events.',
  }),
  rewritePolicy: option.element(RewritePolicy, { description: 'How events are changed.' }),
};

/** Changes events, and passes them to other appenders. */
@plugin({
  name: 'Rewrite',
  category: Appender.CATEGORY,
  options: rewriteAppenderOptions,
  description: 'Changes events, and passes them to other appenders.',
})
export class RewriteAppender extends WrappingAppender<typeof rewriteAppenderOptions> {
  readonly #refs = this.options.appenderRefs.map((ref) => new AppenderRef(ref));

  override getDelegates(): readonly Appender[] {
    return this.#refs.map(({ appender }) => appender);
  }

  /** Passes the changed event to every appender. */
  protected forward(event: LogEvent, delivery: Delivery): void {
    const errors = deliverToAll(this.#refs, applyRewrite(this.options.rewritePolicy, event), delivery);
    if (errors.length > 0) throw errors[0];
  }
}
