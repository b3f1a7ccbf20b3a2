import type { LogEvent } from '../../../events/log-event';
import { option } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { RewritePolicy } from './rewrite-policy';

const pairOptions = {
  key: option.level({ required: true, description: 'The level that an event has.' }),
  value: option.level({ required: true, fromText: true, description: 'The level that it gets.' }),
};

/** The options of `LoggerNameLevelRewritePolicy`. */
const loggerNameLevelRewritePolicyOptions = {
  logger: option.string({ required: true, description: 'What the names of the loggers begin with.' }),
  pairs: option.groups('KeyValuePair', pairOptions, { required: true, description: 'A level and its replacement.' }),
};

/** Changes the levels of some loggers' events. */
@plugin({
  name: 'LoggerNameLevelRewritePolicy',
  category: RewritePolicy.CATEGORY,
  options: loggerNameLevelRewritePolicyOptions,
  description: "Changes the levels of some loggers' events.",
})
export class LoggerNameLevelRewritePolicy extends RewritePolicy<typeof loggerNameLevelRewritePolicyOptions> {
  readonly #levels = new Map(this.options.pairs.map(({ key, value }) => [key, value]));

  rewrite(event: LogEvent): LogEvent {
    const level = event.loggerName.startsWith(this.options.logger) ? this.#levels.get(event.level) : undefined;
    return level ? event.with({ level }) : event;
  }
}
