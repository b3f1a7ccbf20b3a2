import { Appender } from '../appenders/appender';
import type { LogEvent } from '../events/log-event';
import type { Layout } from '../layouts/layout';
import { isBrowser } from '../platform/web/globals';
import { option } from '../registry/option';
import { plugin } from '../registry/plugin-registry';
import { JsonTextLayout } from '../layouts/json-text-layout';
import { argumentsOf, type Method, methodOf } from './console-call';

const Target = { SYSTEM_OUT: 'SYSTEM_OUT', SYSTEM_ERR: 'SYSTEM_ERR' } as const;
const NODE_ONLY = 'Applies on Node.js only.';

// The options of Node's Console, so that one configuration serves both.
const consoleAppenderOptions = {
  target: option.choice(Object.values(Target), {
    default: 'SYSTEM_OUT',
    description: 'SYSTEM_ERR sends every level to console.error.',
  }),
  follow: option.boolean({ default: false, description: NODE_ONLY }),
  stallTimeout: option.duration({ default: '5s', description: NODE_ONLY }),
  direct: option.boolean({ default: false, description: NODE_ONLY }),
  immediateFlush: option.boolean({ default: true, description: NODE_ONLY }),
  bufferedIO: option.boolean({ default: true, description: NODE_ONLY }),
  bufferSize: option.size({ default: '64KB', description: NODE_ONLY }),
};

/** Calls the console method of the level: with objects in a browser, unless it has a layout, and otherwise with a line. */
@plugin({
  name: 'Console',
  category: Appender.CATEGORY,
  options: consoleAppenderOptions,
  description: 'Writes to the console.',
})
export class ConsoleAppender extends Appender<typeof consoleAppenderOptions> {
  /** The values of `target`. */
  static readonly Target = Target;

  readonly #givesObjects = isBrowser() && this.options.layout === undefined;
  readonly #onlyMethod: Method | undefined = this.options.target === 'SYSTEM_ERR' ? 'error' : undefined;

  override start(): void {
    this.#print('info', this.layout.getHeader());
  }

  append(event: LogEvent): void {
    const method = methodOf(event.level);
    if (this.#givesObjects) console[this.#onlyMethod ?? method](...argumentsOf(event));
    else this.#print(method, this.layout.format(event));
  }

  override stop(): void {
    this.#print('info', this.layout.getFooter());
  }

  /** A browser gets objects and never uses the default layout, so this avoids compiling a pattern there. */
  protected override createDefaultLayout(): Layout {
    return isBrowser() ? new JsonTextLayout() : super.createDefaultLayout();
  }

  /** The console ends the line itself. */
  #print(method: Method, text: string): void {
    if (text !== '') console[this.#onlyMethod ?? method](text.replace(/\r?\n$/, ''));
  }
}
