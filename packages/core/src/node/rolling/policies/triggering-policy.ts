import type { LogEvent } from '../../../events/log-event';
import { Component } from '../../../registry/component';
import type { NoOptions, OptionSchema } from '../../../registry/option';

/** The live file, as a policy sees it. */
export interface LiveFileState {
  /** In bytes, with what is buffered for it. */
  readonly size: number;
  /** When it was begun or, if it was found with lines in it, when the last of them was written. */
  readonly time: number;
  /** True for the file that the application finds when it starts, and not after a reload or a rollover. */
  readonly isStartup: boolean;
}

/** When a file is to be rolled over. The appender checks sizes and times itself, at next to no cost. */
export interface RolloverPlan {
  /** Before the first event that finds the file larger than this. */
  readonly maxSize?: number;
  /** Before the first event at or after this time. */
  readonly deadline?: number;
  /** At this time, with or without an event. */
  readonly alarm?: number;
  /** Now, even if the file is empty. */
  readonly atOnce?: boolean;
  /** Whenever `isTriggeringEvent` says so. */
  readonly asksEachEvent?: boolean;
  /** The time for the dates in the archive's name. The default is that of the file's last line. */
  readonly archiveTime?: number;
  /** The same, for a rollover that the alarm causes. */
  readonly alarmArchiveTime?: number;
}

/** Says when a RollingFile rolls over. Write `isTriggeringEvent` or, if it can be known in advance, `plan`. */
export abstract class TriggeringPolicy<Own extends OptionSchema = NoOptions> extends Component<Own> {
  /** The category under which such plugins are registered. */
  static readonly CATEGORY: string = 'TriggeringPolicy';

  /** Called for each file, when the appender takes it up. */
  plan(_file: LiveFileState): RolloverPlan {
    return { asksEachEvent: true };
  }

  /** Whether to roll over before the event is written. */
  isTriggeringEvent(_event: LogEvent, _file: LiveFileState): boolean {
    return false;
  }
}
