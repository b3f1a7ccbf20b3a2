import { Configuration } from '../../configuration/configuration';
import { DEFAULT_SETTINGS, type Settings } from '../../configuration/configuration-state';
import { createLogEvent, type EventRecord, type LogEvent } from '../../events/log-event';
import { LoggerContext, runnerOf } from '../../runtime/logger-context';
import { Pipeline } from '../../runtime/pipeline';
import { viewForOldCopy } from './old-configuration';
import { CONFIGURATION_BRAND } from './version-1';

function copyOfEvent(old: LogEvent): EventRecord {
  const { time, level, loggerName, message, marker, fields, context, error, template, contextStack, location } = old;
  const event = createLogEvent({ time, level, loggerName, message, marker, fields, context, error }) as EventRecord;
  return Object.assign(event, { template, contextStack, location });
}

/** `admitter` is the pipeline whose level and filter the event has passed. */
function deliver(event: EventRecord, admitter: Pipeline): void {
  const runner = runnerOf(LoggerContext.getContext());
  const pipeline = runner.pipelineFor(event.loggerName);
  if (pipeline.isStale) return runner.postpone(() => deliver(event, admitter));
  if (pipeline !== admitter && !pipeline.admits(event)) return;
  if (pipeline.addsContext) pipeline.addContext(event);
  if (pipeline.mask) event.applyMask(pipeline.mask);
  pipeline.deliver(event);
}

/** An old `LoggerConfig`, as far as the old copy reads one, that stands for a pipeline. */
function loggerConfigOf(pipeline: Pipeline): object {
  const ref = {
    appender: { requiresLocation: () => pipeline.requiresLocation },
    deliver: (event: LogEvent) => deliver(copyOfEvent(event), pipeline),
  };
  return {
    properties: [],
    includeLocation: true,
    getLevel: () => pipeline.level,
    isAdditive: () => false,
    getFilter: () => undefined,
    getAppenderRefs: () => [ref],
  };
}

/**
 * A configuration for the old default context, whose loggers the program may already hold. It gives them the levels,
 * the filter and the redaction of this copy's default context, and hands their events to it. `updateLoggers` is the old
 * context's own.
 */
export function createForwarder(
  updateLoggers: () => void,
  { status, dest }: Settings = DEFAULT_SETTINGS,
  takesCustomizations = false,
): object {
  let skipsCustomizations = false;
  const loggers = new WeakMap<Pipeline, object>();
  // The old copy asks for the filter and the mask just after the logger.
  let last = Pipeline.UNSET;
  const forwarder = {
    [CONFIGURATION_BRAND]: true,
    problems: { all: [], errors: [] },
    rootSettings: { ...DEFAULT_SETTINGS, status, dest },
    initialize() {
      skipsCustomizations = !takesCustomizations;
    },
    // Read twice after `initialize`: to decide whether to customize it, and then whether to run it.
    get isUnusable() {
      const answer = skipsCustomizations;
      skipsCustomizations = false;
      return answer;
    },
    startAppenders() {},
    flushAppenders() {},
    stopAppenders() {},
    supervisors: () => [],
    getName: () => 'of the newer copy of logwright',
    getLocations: () => [],
    getLoggerConfig(name: string): object {
      const runner = runnerOf(LoggerContext.getContext());
      const pipeline = (last = runner.pipelineFor(name));
      if (pipeline.isStale) {
        runner.postpone(updateLoggers);
        return loggerConfigOf(pipeline);
      }
      if (!loggers.has(pipeline)) {
        loggers.set(pipeline, loggerConfigOf(pipeline));
        pipeline.onRetire(updateLoggers);
      }
      return loggers.get(pipeline)!;
    },
    getFilter: () => last.contextFilter,
    get mask() {
      return last.mask;
    },
  };
  // The old context gives the forwarder to its customizations, which mean to change the running configuration.
  return new Proxy(forwarder, {
    get: (target, key): unknown =>
      key in target || !(key in Configuration.prototype)
        ? Reflect.get(target, key)
        : Reflect.get(viewForOldCopy(LoggerContext.getContext().getConfiguration()), key),
  });
}
