import { nanoTime } from '#platform';
import type { LogEvent } from '../../../events/log-event';
import { plugin } from '../../../registry/plugin-registry';
import { DateFormat } from '../../../time/date-format';
import { dateFieldsIn } from '../../../time/date-names';
import { parseDatePattern } from '../../../time/date-pattern';
import { TimeZone } from '../../../time/time-zone';
import { messageOf } from '../../../values/kinds';
import { Converter, type ConverterContext } from '../converter';
import { PlainConverter } from '../converter-options';

const DEFAULT_PATTERN = 'DEFAULT';

/** An option that `check` refuses gives way to the one that Log4j falls back on, so that the file still runs. */
function soundOr(context: ConverterContext, option: string, fallback: string, check: (option: string) => void): string {
  try {
    check(option);
    return option;
  } catch (error) {
    context.warn(`${fallback} is used, because ${messageOf(error)}`);
    return fallback;
  }
}

@plugin({
  name: 'date',
  aliases: ['d'],
  category: Converter.CATEGORY,
  description: 'The time of the event: %d{pattern}{zone}{locale}.',
})
export class DateConverter extends Converter {
  override readonly selfSanitizing = true;
  readonly #format: DateFormat;

  constructor(context: ConverterContext) {
    super(context);
    const [pattern, zone, locale] = context.options;
    this.#format = new DateFormat(
      soundOr(context, pattern?.trim() ? pattern : DEFAULT_PATTERN, DEFAULT_PATTERN, parseDatePattern),
      zone && soundOr(context, zone, 'GMT', (id) => TimeZone.of(id)),
      locale && soundOr(context, locale, 'en', dateFieldsIn),
    );
  }

  format(event: LogEvent): string {
    return this.#format.format(event.time);
  }
}

@plugin({
  name: 'relative',
  aliases: ['r'],
  category: Converter.CATEGORY,
  description: 'The milliseconds from the start of the process to the event.',
})
export class RelativeTimeConverter extends PlainConverter {
  readonly #start = Math.floor(performance.timeOrigin);

  format(event: LogEvent): string {
    return String(event.time - this.#start);
  }
}

@plugin({
  name: 'nano',
  aliases: ['N'],
  category: Converter.CATEGORY,
  description: 'The monotonic clock in nanoseconds, when the event is formatted.',
})
export class NanoTimeConverter extends PlainConverter {
  format(): string {
    return String(nanoTime());
  }
}
