import type { LogEvent } from '../events/log-event';
import { option } from '../registry/option';
import { plugin } from '../registry/plugin-registry';
import { SECOND } from '../time/wall-clock';
import { Filter } from './filter';

const DEFAULT_RATE = 10;
/** A larger burst is remembered in this many batches, so that memory does not grow with it. */
const MAX_BATCHES = 4096;

/** The options of `BurstFilter`. */
const burstFilterOptions = {
  level: option.level({ default: 'WARN', description: 'The most severe level that is limited.' }),
  rate: option.number({
    default: DEFAULT_RATE,
    min: 0,
    description: 'The average number of events a second. 0 means the default.',
  }),
  maxBurst: option.integer({
    min: 0,
    description: 'The events that may come at once. The default, and 0, is 100 times the rate.',
  }),
};

/** Events that were let through, and the time from which they no longer count. */
interface Batch {
  readonly expiry: number;
  count: number;
}

/** As in Log4j, the window slides: at most `maxBurst` events match in any `maxBurst / rate` seconds. */
@plugin({
  name: 'BurstFilter',
  category: Filter.CATEGORY,
  options: burstFilterOptions,
  description: 'Matches events until they come faster than a rate.',
})
export class BurstFilter extends Filter<typeof burstFilterOptions> {
  readonly #rate = this.options.rate || DEFAULT_RATE;
  readonly #maxBurst = this.options.maxBurst || Math.max(1, Math.floor(this.#rate * 100));
  readonly #window = (this.#maxBurst / this.#rate) * SECOND;
  readonly #batchSpan = this.#maxBurst > MAX_BATCHES ? this.#window / MAX_BATCHES : 0;
  readonly #batches: Batch[] = [];
  #count = 0;
  /** Only ever advances, so that setting the clock back does not silence the log until it has caught up. */
  #now = 0;
  #lastTime = Infinity;

  filter({ level, time }: LogEvent): Filter.Result {
    if (level.intLevel < this.options.level.intLevel) return this.onMatch;
    this.#advanceTo(time);
    if (this.#count >= this.#maxBurst) return this.onMismatch;
    this.#count++;
    const expiry = this.#now + this.#window;
    const last = this.#batches.at(-1);
    if (last && last.expiry >= expiry) last.count++;
    else this.#batches.push({ expiry: expiry + this.#batchSpan, count: 1 });
    return this.onMatch;
  }

  #advanceTo(time: number): void {
    this.#now += Math.max(0, time - this.#lastTime);
    this.#lastTime = time;
    while (this.#count > 0 && this.#batches[0]!.expiry <= this.#now) this.#count -= this.#batches.shift()!.count;
  }
}
