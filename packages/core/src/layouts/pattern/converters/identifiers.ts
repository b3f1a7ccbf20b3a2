import { randomUUID } from '#platform';
import type { LogEvent } from '../../../events/log-event';
import { plugin } from '../../../registry/plugin-registry';
import { Converter } from '../converter';
import { choose, PlainConverter } from '../converter-options';

/** The milliseconds from 1582, where a UUID's clock starts, to 1970. */
const GREGORIAN_EPOCH = 12_219_292_800_000;
const TICKS_PER_MILLISECOND = 10_000;

let sequenceNumber = 0;

@plugin({
  name: 'sequenceNumber',
  aliases: ['sn'],
  category: Converter.CATEGORY,
  description: 'A number that grows each time any pattern prints it.',
})
export class SequenceNumberConverter extends PlainConverter {
  format(): string {
    return String(++sequenceNumber);
  }
}

/** Version 1 of RFC 9562, with a random clock sequence and a random node that is marked as no real address. */
function timeUuids(): (time: number) => string {
  let ticks = 0;
  let suffix = '';
  return (time) => {
    // The ticks come round again only under a new suffix, so that a clock which stands still repeats nothing.
    if (ticks === 0) suffix = `${randomUUID().slice(19, 25)}1${randomUUID().slice(26)}`;
    const stamp = BigInt(Math.floor(time) + GREGORIAN_EPOCH) * BigInt(TICKS_PER_MILLISECOND) + BigInt(ticks);
    ticks = (ticks + 1) % TICKS_PER_MILLISECOND;
    const hex = stamp.toString(16).padStart(15, '0');
    return `${hex.slice(7)}-${hex.slice(3, 7)}-1${hex.slice(0, 3)}-${suffix}`;
  };
}

@plugin({
  name: 'uuid',
  aliases: ['u'],
  category: Converter.CATEGORY,
  description: 'A new UUID: %u{TIME}, the default, or %u{RANDOM}.',
})
export class UuidConverter extends Converter {
  readonly #next = choose(this.context.options[0], { TIME: timeUuids, RANDOM: () => randomUUID })();

  format(event: LogEvent): string {
    return this.#next(event.time);
  }
}
