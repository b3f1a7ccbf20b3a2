import { Component } from '../../../registry/component';
import { type NoOptions, option, type OptionSchema } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { MILLISECONDS_PER } from '../../../time/time-unit';

/** Says when a Routing appender closes the routes that it has built. The next event for a closed route builds it anew. */
export abstract class PurgePolicy<Own extends OptionSchema = NoOptions> extends Component<Own> {
  /** The category under which such plugins are registered. */
  static readonly CATEGORY: string = 'PurgePolicy';

  /** How often to ask, in milliseconds. */
  abstract readonly checkInterval: number;

  /** `idleTime` is the milliseconds since the route's last event. */
  abstract shouldClose(key: string, idleTime: number): boolean;
}

/** The options of `IdlePurgePolicy`. */
const idlePurgePolicyOptions = {
  timeToLive: option.number({ required: true, min: 0, description: 'How long a route may go without an event.' }),
  checkInterval: option.number({ min: 0, description: 'How often to look. The default is timeToLive.' }),
  timeUnit: option.choice(Object.keys(MILLISECONDS_PER) as (keyof typeof MILLISECONDS_PER)[], {
    default: 'MINUTES',
    description: 'The unit of both.',
  }),
};

/** Closes the routes that have had no event for a while. */
@plugin({
  name: 'IdlePurgePolicy',
  category: PurgePolicy.CATEGORY,
  options: idlePurgePolicyOptions,
  description: 'Closes the routes that have had no event for a while.',
})
export class IdlePurgePolicy extends PurgePolicy<typeof idlePurgePolicyOptions> {
  readonly #unit = MILLISECONDS_PER[this.options.timeUnit];
  readonly checkInterval: number = (this.options.checkInterval ?? this.options.timeToLive) * this.#unit;

  shouldClose(_key: string, idleTime: number): boolean {
    return idleTime >= this.options.timeToLive * this.#unit;
  }
}
