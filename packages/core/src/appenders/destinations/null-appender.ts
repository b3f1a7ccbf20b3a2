import { option, type OptionInput } from '../../registry/option';
import { plugin } from '../../registry/plugin-registry';
import { Appender, type appenderOptions, IS_DIRECT, TALLY } from '../appender';
import { layoutlessOptions, warnOfLayout } from '../wrappers/wrapping-appender';

/** The options of `NullAppender`. */
const nullAppenderOptions = {
  name: option.string({ default: 'null', description: 'The name that references use.' }),
  ...layoutlessOptions,
};

/** Discards events. */
@plugin({ name: 'Null', category: Appender.CATEGORY, options: nullAppenderOptions, description: 'Discards events.' })
export class NullAppender extends Appender<typeof nullAppenderOptions> {
  constructor(given?: Partial<OptionInput<typeof appenderOptions & typeof nullAppenderOptions>>) {
    super({ ...given, name: given?.name ?? 'null' });
    warnOfLayout(this.options);
  }

  /** @internal */
  override get [IS_DIRECT](): boolean {
    return true;
  }

  append(): void {
    this[TALLY].wrote(1);
  }

  override requiresLocation(): boolean {
    return false;
  }
}
