import { lazy } from '#lazy';
import type { LogEvent } from '../events/log-event';
import { option } from '../registry/option';
import { plugin } from '../registry/plugin-registry';
import { OptionError } from '../registry/resolve-options';
import type { TimeZone } from '../time/time-zone';
import { DAY, HOUR, MINUTE, SECOND } from '../time/wall-clock';
import { messageOf } from '../values/kinds';
import { Filter } from './filter';
import { declareTraits, stateless } from './traits';

/** The options of `TimeFilter`. */
const timeFilterOptions = {
  start: option.string({ description: 'The first time of day that matches, as HH:mm:ss. The default is midnight.' }),
  end: option.string({
    description: 'The last one. If it is not after start, it is on the next day. The default is the end of the day.',
  }),
  timezone: option.string({ description: "The zone whose clocks count. The default is the process's." }),
};

/** Milliseconds since midnight. */
function timeOfDay(name: string, text: string | undefined): number | undefined {
  if (!text?.trim()) return undefined;
  if (/^24:00(:00)?$/.test(text.trim())) return 0;
  const [, hours, minutes, seconds = 0] = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(text.trim()) ?? [];
  if (!minutes) throw new OptionError(name, `must be a time of day such as 17:30:00, not "${text}"`);
  return Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND;
}

function zoneOf(id: string | undefined): TimeZone {
  try {
    return lazy.time.TimeZone.of(id);
  } catch (error) {
    throw new OptionError('timezone', `cannot be used: ${messageOf(error)}`);
  }
}

/** Matches a time of day. */
@plugin({
  name: 'TimeFilter',
  category: Filter.CATEGORY,
  options: timeFilterOptions,
  description: 'Matches a time of day.',
})
export class TimeFilter extends Filter<typeof timeFilterOptions> {
  readonly #start = timeOfDay('start', this.options.start) ?? 0;
  readonly #end = timeOfDay('end', this.options.end) ?? DAY - 1;
  readonly #zone = zoneOf(this.options.timezone);

  filter({ time }: LogEvent): Filter.Result {
    const now = (((time + this.#zone.offsetAt(time)) % DAY) + DAY) % DAY;
    const [start, end] = [this.#start, this.#end];
    const isInside = start < end ? now >= start && now <= end : now >= start || now <= end;
    return isInside ? this.onMatch : this.onMismatch;
  }
}
declareTraits(TimeFilter, stateless);
