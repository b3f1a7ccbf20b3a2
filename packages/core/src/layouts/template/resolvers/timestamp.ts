import type { LogEvent } from '../../../events/log-event';
import { option, type OptionInput } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { OptionError } from '../../../registry/resolve-options';
import { DateFormat } from '../../../time/date-format';
import type { Data } from '../../../values/data';
import { type TemplateContext, TemplateResolver } from '../template-resolver';
import { HINTS, type Hints } from '../../hints';

const DEFAULT_FORMAT = "yyyy-MM-dd'T'HH:mm:ss.SSSZZZ";

const nanosWithin = (time: number, span: number): number => Math.round((time - Math.floor(time / span) * span) * 1e6);

/** In a template Log4j reads Z as java.time does, and not as in `%d`: up to three give +0000, and five give +01:00 or Z. */
function withJavaTimeOffsets(format: string): string {
  return format.replace(/'[^']*'|Z+/g, (run) => (run === 'ZZZZZ' ? 'XXX' : /^Z{2,3}$/.test(run) ? 'Z' : run));
}

const UNITS = {
  secs: (time: number) => time / 1000,
  millis: (time: number) => time,
  // Too large to be exact as a number, but JSON takes the shortest digits that identify it, which are the right ones.
  nanos: (time: number) => time * 1e6,
  'secs.nanos': (time: number) => nanosWithin(time, 1000),
  'millis.nanos': (time: number) => nanosWithin(time, 1),
};

const patternOptions = {
  format: option.string({ default: DEFAULT_FORMAT, description: 'A Java date pattern.' }),
  timeZone: option.string({ description: "The zone. The default is the process's." }),
  locale: option.string({ default: 'en', description: 'The language of the names of months and weekdays.' }),
};

const epochOptions = {
  unit: option.choice(Object.keys(UNITS) as (keyof typeof UNITS)[], {
    required: true,
    description: 'What is counted.',
  }),
  rounded: option.boolean({ default: false, description: 'Leaves out the fraction.' }),
};

const options = {
  pattern: option.group('pattern', patternOptions, { description: 'Writes text.' }),
  epoch: option.group('epoch', epochOptions, { description: 'Writes a number, counted from 1970.' }),
};

@plugin({ name: 'timestamp', category: TemplateResolver.CATEGORY, options, description: 'The time of the event.' })
export class TimestampResolver extends TemplateResolver<typeof options> {
  readonly [HINTS]: Hints = { isNeverTruncated: true, dependsOn: 'time' };
  readonly #format: DateFormat;

  constructor(given: OptionInput<typeof options>, context: TemplateContext) {
    super(given, context);
    const { pattern, epoch } = this.options;
    if (pattern && epoch) throw new OptionError('pattern', 'cannot be combined with epoch');
    this.#format = new DateFormat(
      withJavaTimeOffsets(pattern?.format ?? DEFAULT_FORMAT),
      pattern?.timeZone,
      pattern?.locale,
    );
  }

  resolve({ time }: LogEvent): Data {
    const { epoch } = this.options;
    if (!epoch) return this.#format.format(time);
    const count = UNITS[epoch.unit](time);
    return epoch.rounded ? Math.floor(count) : count;
  }
}
