// Two appenders that pass events on: one changes them, as Rewrite does, and one has a spare, as Failover does.
import {
  Appender,
  AppenderRef,
  Configurator,
  type Delivery,
  getLogger,
  type LogEvent,
  option,
  plugin,
  WrappingAppender,
} from 'logwright';

const prefixOptions = {
  text: option.string({ required: true, description: 'What goes before each message.' }),
  to: option.reference(Appender, { required: true, description: 'The appender that gets the events.' }),
};

@plugin({ name: 'Prefix', category: Appender.CATEGORY, options: prefixOptions })
export class PrefixAppender extends WrappingAppender<typeof prefixOptions> {
  readonly #to = new AppenderRef({ ref: this.options.to });

  override getDelegates(): readonly Appender[] {
    return [this.#to.appender];
  }

  protected forward(event: LogEvent, delivery: Delivery): void {
    this.#to.deliver(event.with({ message: this.options.text + event.message }), delivery);
  }
}

const eitherOptions = {
  first: option.reference(Appender, { required: true, description: 'The appender that is tried first.' }),
  second: option.reference(Appender, { required: true, description: 'The appender for what the first one loses.' }),
};

@plugin({ name: 'Either', category: Appender.CATEGORY, options: eitherOptions })
export class EitherAppender extends WrappingAppender<typeof eitherOptions> {
  readonly #first = new AppenderRef({ ref: this.options.first });
  readonly #second = new AppenderRef({ ref: this.options.second });

  override getDelegates(): readonly Appender[] {
    return [this.#first.appender, this.#second.appender];
  }

  protected forward(event: LogEvent, delivery: Delivery): void {
    // The outcome may come after the logging call has returned, and its arguments have changed.
    event.detach();
    this.#first.deliver(event, {
      ...delivery,
      hasFallback: true,
      done: (outcome) => {
        if (outcome.status === 'failed' || outcome.status === 'dropped') this.#second.deliver(event, delivery);
        else delivery.done(outcome);
      },
    });
  }

  /** What the first loses in its flush must reach the second before that one is flushed. */
  override flush(): void | Promise<void> {
    return this.#first.flush();
  }
}

@plugin({ name: 'Picky', category: Appender.CATEGORY })
export class PickyAppender extends Appender {
  async append({ message }: LogEvent): Promise<void> {
    if (message.includes('two')) throw new Error('not that one');
    console.log(`picky: ${message}`);
  }
}

Configurator.initialize({
  Configuration: {
    status: 'off',
    Appenders: {
      Picky: { name: 'Picky' },
      Console: { name: 'Console' },
      Prefix: { name: 'Spare', text: 'spare: ', to: 'Console' },
      Either: { name: 'Out', first: 'Picky', second: 'Spare' },
    },
    Loggers: { Root: { level: 'info', AppenderRef: { ref: 'Out' } } },
  },
});

for (const word of ['one', 'two']) getLogger('shop').info(word);
