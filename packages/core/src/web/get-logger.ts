// Logging without the engine. A bundle that imports only this cannot configure anything, so it need not carry what does.
import type { Logger } from '../runtime/logger';
import type { PipelineSource } from '../runtime/pipeline-source';
import type { LoggerContext } from '../runtime/logger-context';
import { type EarlyLoggers, loggerNameOf, type NamedLoggers, namedLoggers } from '../runtime/named-loggers';
import type { Pipeline } from '../runtime/pipeline';
import { processWide, sharedValues } from '../system/process-wide';
import { createDefaultPipeline } from './default-pipeline';

/** Serves its loggers as the default configuration would, until any bundle in the realm brings the default context. */
class LoggersWithoutContext implements EarlyLoggers, PipelineSource {
  readonly loggers = namedLoggers(this);
  #pipeline: Pipeline | undefined;
  #context: PipelineSource | undefined;

  pipelineFor(loggerName: string): Pipeline {
    if (this.#context) return this.#context.pipelineFor(loggerName);
    return (this.#pipeline ??= createDefaultPipeline());
  }

  // Only a context gives a stale pipeline, and with it a reason to wait.
  postpone(call: () => void): void {
    this.#context!.postpone(call);
  }

  handOver(context: PipelineSource & { readonly loggers: NamedLoggers }): void {
    context.loggers.adopt(this.loggers);
    this.#context = context;
    this.#pipeline?.retire();
  }
}

/** The logger of a dotted name, such as `shop.orders`, of a class, or of an object's class. Without a name, the root logger. */
export function getLogger(name: string | object = ''): Logger {
  const context = sharedValues().get('defaultContext') as LoggerContext | undefined;
  if (context) return context.getLogger(name);
  return processWide('earlyLoggers', () => new LoggersWithoutContext()).loggers.get(loggerNameOf(name));
}
