import type { Configuration } from '../configuration/configuration';
import { parentName, stateOf } from '../configuration/configuration-state';
import type { LoggerConfig } from '../configuration/logger-config';
import { loggerStateOf } from '../configuration/logger-state';
import { ContextDataProvider } from '../events/context-data-provider';
import { PluginRegistry } from '../registry/plugin-registry';
import { StatusLogger } from '../status/status-logger';
import { Pipeline } from './pipeline';

function createProviders(): ContextDataProvider[] {
  return PluginRegistry.getDefault()
    .inUse<ContextDataProvider>(ContextDataProvider.CATEGORY)
    .flatMap(({ name, type }) => {
      try {
        return [new type()];
      } catch (error) {
        StatusLogger.error(`The context data provider ${name} cannot be used`, error);
        return [];
      }
    });
}

/** The pipelines of a running configuration: one for each logger configuration, however many loggers there are. */
export class Pipelines {
  readonly #configuration: Configuration;
  readonly #providers = createProviders();
  readonly #byLogger = new Map<LoggerConfig, Pipeline>();

  constructor(configuration: Configuration) {
    this.#configuration = configuration;
  }

  for(loggerName: string): Pipeline {
    const logger = this.#configuration.getLoggerConfig(loggerName);
    let pipeline = this.#byLogger.get(logger);
    if (!pipeline) {
      this.#adoptBranch(loggerName);
      pipeline = this.#create(logger);
      this.#byLogger.set(logger, pipeline);
    }
    return pipeline;
  }

  /** Makes every logger ask again at its next call. */
  retire(): void {
    for (const pipeline of this.#byLogger.values()) pipeline.retire();
    this.#byLogger.clear();
  }

  #create(logger: LoggerConfig): Pipeline {
    const chain = [logger];
    for (let parent; chain.at(-1)!.isAdditive() && (parent = chain.at(-1)!.getParent());) chain.push(parent);
    const stages = chain
      .map((each) => ({ filter: each.getFilter(), refs: each.getAppenderRefs() }))
      .filter(({ filter, refs }) => filter !== undefined || refs.length > 0);
    return new Pipeline({
      stages,
      level: logger.getLevel(),
      contextFilter: this.#configuration.getFilter(),
      mask: stateOf(this.#configuration).mask,
      requiresLocation:
        logger.includeLocation && stages.some(({ refs }) => refs.some(({ appender }) => appender.requiresLocation())),
      properties: loggerStateOf(logger).properties,
      providers: this.#providers,
    });
  }

  /** Makes these loggers find their parents here again, in case code has added one to another configuration too. */
  #adoptBranch(loggerName: string): void {
    const state = stateOf(this.#configuration);
    for (let name = loggerName; name !== ''; name = parentName(name)) state.adopt(name);
    state.adopt('');
  }
}
