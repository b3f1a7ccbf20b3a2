import { option, type OptionInput } from '../../registry/option';
import { plugin } from '../../registry/plugin-registry';
import { Appender, type appenderOptions, manageDeliveries } from '../appender';
import { UNFOLLOWED, WRITTEN } from '../delivery';
import { layoutlessOptions, warnOfLayout } from '../wrappers/wrapping-appender';

/** The options of `NullAppender`. */
const nullAppenderOptions = {
  name: option.string({ default: 'null', description: 'The name that references use.' }),
  ...layoutlessOptions,
};

/** Discards events. */
@plugin({ name: 'Null', category: Appender.CATEGORY, options: nullAppenderOptions, description: 'Discards events.' })
export class NullAppender extends Appender<typeof nullAppenderOptions> {
  readonly #deliveries = manageDeliveries(this);

  constructor(given?: Partial<OptionInput<typeof appenderOptions & typeof nullAppenderOptions>>) {
    super({ ...given, name: given?.name ?? 'null' });
    warnOfLayout(this.options);
  }

  append(): void {
    const delivery = this.#deliveries.take();
    this.#deliveries.end(WRITTEN, delivery ? [delivery] : UNFOLLOWED, 1);
  }

  override requiresLocation(): boolean {
    return false;
  }
}
