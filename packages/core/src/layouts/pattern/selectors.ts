import type { LogEvent } from '../../events/log-event';
import { plugin } from '../../registry/plugin-registry';
import { PatternSelector } from './pattern-selector';

/** Chooses the pattern whose key names the event's marker or one of its ancestors. */
@plugin({
  name: 'MarkerPatternSelector',
  category: PatternSelector.CATEGORY,
  description: "Chooses the pattern whose key names the event's marker or one of its ancestors.",
})
export class MarkerPatternSelector extends PatternSelector {
  matches(key: string, event: LogEvent): boolean {
    return event.marker?.isInstanceOf(key) ?? false;
  }
}

/** Chooses the pattern whose key names the event's level. */
@plugin({
  name: 'LevelPatternSelector',
  category: PatternSelector.CATEGORY,
  description: "Chooses the pattern whose key names the event's level.",
})
export class LevelPatternSelector extends PatternSelector {
  matches(key: string, event: LogEvent): boolean {
    return event.level.name.toUpperCase() === key.toUpperCase();
  }
}
