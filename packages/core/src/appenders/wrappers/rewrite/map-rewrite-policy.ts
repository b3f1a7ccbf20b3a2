import type { LogEvent } from '../../../events/log-event';
import { scopeOption } from '../../../lookups/scope';
import { keyValuePairOptions } from '../../../registry/common-options';
import { option } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { RewritePolicy } from './rewrite-policy';

/** The options of `MapRewritePolicy`. */
const mapRewritePolicyOptions = {
  mode: option.choice(['Add', 'Update'], {
    default: 'Add',
    description: 'Add sets each field. Update sets only those that the event has.',
  }),
  pairs: option.groups('KeyValuePair', keyValuePairOptions, { required: true, description: 'A field and its value.' }),
  scope: scopeOption,
};

/** Sets an event's fields. */
@plugin({
  name: 'MapRewritePolicy',
  category: RewritePolicy.CATEGORY,
  options: mapRewritePolicyOptions,
  description: "Sets an event's fields.",
})
export class MapRewritePolicy extends RewritePolicy<typeof mapRewritePolicyOptions> {
  readonly #pairs = this.options.pairs.map(({ key, value }) => ({ key, value: this.options.scope.compile(value) }));

  rewrite(event: LogEvent): LogEvent {
    const { fields } = event;
    const pairs =
      this.options.mode === 'Add' ? this.#pairs : this.#pairs.filter(({ key }) => Object.hasOwn(fields, key));
    if (pairs.length === 0) return event;
    return event.with({
      fields: { ...fields, ...Object.fromEntries(pairs.map(({ key, value }) => [key, value(event)])) },
    });
  }
}
