import type { LogEvent } from '../../../events/log-event';
import { option } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { threadId, threadName } from '../../../system/thread';
import type { Data } from '../../../values/data';
import { HINTS, type Hints } from '../../hints';
import { LOGGER_CLASS, THREAD_PRIORITY } from '../../text/java-shapes';
import { TemplateResolver } from '../template-resolver';

const category = TemplateResolver.CATEGORY;
const FIELD = { required: true, description: 'The part to write.' } as const;

const loggerOptions = { field: option.choice(['name', 'fqcn'], FIELD) };

@plugin({ name: 'logger', category, options: loggerOptions, description: "The logger's name, or its class." })
export class LoggerResolver extends TemplateResolver<typeof loggerOptions> {
  readonly [HINTS]: Hints = { dependsOn: 'logger' };

  resolve({ loggerName }: LogEvent): Data {
    return this.options.field === 'name' ? loggerName : LOGGER_CLASS;
  }
}

const markerOptions = { field: option.choice(['name', 'parents'], FIELD) };

@plugin({
  name: 'marker',
  category,
  options: markerOptions,
  description: "The marker's name, or those of its parents.",
})
export class MarkerResolver extends TemplateResolver<typeof markerOptions> {
  resolve({ marker }: LogEvent): Data | undefined {
    if (this.options.field === 'name') return marker?.name;
    return marker?.parents.length ? marker.parents.map(({ name }) => name) : undefined;
  }
}

const THREAD_PARTS = { name: threadName, id: threadId, priority: () => THREAD_PRIORITY };
const threadOptions = { field: option.choice(['name', 'id', 'priority'], FIELD) };

@plugin({ name: 'thread', category, options: threadOptions, description: "The thread's name, id or priority." })
export class ThreadResolver extends TemplateResolver<typeof threadOptions> {
  readonly [HINTS]: Hints = { dependsOn: 'logger' };

  resolve(): Data {
    return THREAD_PARTS[this.options.field]();
  }
}

@plugin({ name: 'endOfBatch', category, description: "Always false, as with Log4j's synchronous loggers." })
export class EndOfBatchResolver extends TemplateResolver {
  readonly [HINTS]: Hints = { dependsOn: 'logger' };

  resolve(): Data {
    return false;
  }
}
