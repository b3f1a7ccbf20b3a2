import type { LogEvent } from '../../../events/log-event';
import { scopeOption } from '../../../lookups/scope';
import { propertyOptions } from '../../../registry/common-options';
import { option } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import { RewritePolicy } from './rewrite-policy';

/** The options of `PropertiesRewritePolicy`. */
const propertiesRewritePolicyOptions = {
  properties: option.groups('Property', propertyOptions, {
    required: true,
    description: "A context value, which replaces the event's own.",
  }),
  scope: scopeOption,
};

/** Sets values in an event's context. */
@plugin({
  name: 'PropertiesRewritePolicy',
  category: RewritePolicy.CATEGORY,
  options: propertiesRewritePolicyOptions,
  description: "Sets values in an event's context.",
})
export class PropertiesRewritePolicy extends RewritePolicy<typeof propertiesRewritePolicyOptions> {
  readonly #properties = this.options.properties.map(({ name, value }) => ({
    name,
    value: this.options.scope.compile(value),
  }));

  rewrite(event: LogEvent): LogEvent {
    const added = Object.fromEntries(this.#properties.map(({ name, value }) => [name, value(event)]));
    return event.with({ context: { ...event.context, ...added } });
  }
}
