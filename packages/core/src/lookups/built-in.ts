import { dirname, getEnv } from '#platform';
import type { LogEvent } from '../events/log-event';
import { outermostFrame } from '../events/thread-context';
import { plugin } from '../registry/plugin-registry';
import { SystemProperties } from '../system/system-properties';
import { threadId, threadName } from '../system/thread';
import { DateFormat } from '../time/date-format';
import { BoundedCache } from '../system/bounded-cache';
import { textUnder } from '../values/data-text';
import { Lookup, type LookupContext } from './lookup';

const category = Lookup.CATEGORY;

@plugin({ name: 'sys', category, description: 'A system property.' })
export class SystemPropertyLookup extends Lookup {
  lookup(key: string): string | undefined {
    return SystemProperties.get(key);
  }
}

@plugin({ name: 'env', category, description: 'An environment variable.' })
export class EnvironmentLookup extends Lookup {
  lookup(key: string): string | undefined {
    return getEnv(key);
  }
}

@plugin({ name: 'ctx', category, description: 'A ThreadContext value.' })
export class ContextLookup extends Lookup {
  override readonly readsEvent = true;

  lookup(key: string, { event }: LookupContext): string | undefined {
    // A configuration may be read during some request, whose values must not end up in it.
    return textUnder(event ? event.context : outermostFrame.fields.values, key);
  }
}

@plugin({ name: 'map', aliases: ['field'], category, description: "One of the event's fields." })
export class FieldLookup extends Lookup {
  override readonly readsEvent = true;

  lookup(key: string, { event }: LookupContext): string | undefined {
    return event && textUnder(event.fields, key);
  }
}

const EVENT_PARTS = new Map<string, (event: LogEvent) => string | undefined>([
  ['exception', ({ thrown }) => thrown?.type],
  ['level', ({ level }) => level.name],
  ['logger', ({ loggerName }) => loggerName],
  ['marker', ({ marker }) => marker?.name],
  ['message', ({ message }) => message],
  ['threadid', () => String(threadId())],
  ['threadname', threadName],
  ['timestamp', ({ time }) => String(time)],
]);

@plugin({
  name: 'event',
  category,
  description: "The event's Exception, Level, Logger, Marker, Message, ThreadId, ThreadName or Timestamp.",
})
export class EventLookup extends Lookup {
  override readonly readsEvent = true;

  lookup(key: string, { event }: LookupContext): string | undefined {
    return event && EVENT_PARTS.get(key.toLowerCase())?.(event);
  }
}

@plugin({ name: 'marker', category, description: "The name of the event's marker." })
export class MarkerLookup extends Lookup {
  override readonly readsEvent = true;

  lookup(_key: string, { event }: LookupContext): string | undefined {
    return event?.marker?.name;
  }
}

@plugin({ name: 'date', category, description: 'The time of the event, or the present, in a date format.' })
export class DateLookup extends Lookup {
  readonly #formats = new BoundedCache(100, (pattern: string) => new DateFormat(pattern));

  lookup(key: string, { event }: LookupContext): string {
    return this.#formats.get(key).format(event?.time ?? Date.now());
  }
}

@plugin({ name: 'lower', category, description: 'The key in lower case.' })
export class LowerLookup extends Lookup {
  lookup(key: string): string {
    return key.toLowerCase();
  }
}

@plugin({ name: 'upper', category, description: 'The key in upper case.' })
export class UpperLookup extends Lookup {
  lookup(key: string): string {
    return key.toUpperCase();
  }
}

@plugin({
  name: 'log4j',
  aliases: ['logwright'],
  category,
  description: 'The path of the configuration file (configLocation) or of its folder (configParentLocation).',
})
export class LocationLookup extends Lookup {
  lookup(key: string, { location }: LookupContext): string | undefined {
    if (location === undefined) return undefined;
    if (key === 'configParentLocation') return dirname(location);
    return key === 'configLocation' ? location : undefined;
  }
}
