import { lazy } from '#lazy';
import type { LogEvent } from '../../../events/log-event';
import { type ComponentTemplate, option, type OptionInput, type OptionValues } from '../../../registry/option';
import { plugin } from '../../../registry/plugin-registry';
import type { RehearsedTemplate } from '../../../registry/rehearsed-template';
import { OptionError } from '../../../registry/resolve-options';
import { isExiting } from '../../../system/process-end';
import { messageOf } from '../../../values/kinds';
import { Appender, type appenderOptions } from '../../appender';
import { writeToStderr } from '../../supervision/last-resort';
import { applyRewrite, RewritePolicy } from '../rewrite/rewrite-policy';
import { AppenderRef } from '../../appender-ref';
import type { Delivery } from '../../delivery';
import type { AppenderCounters } from '../../supervision/counters';
import { type layoutlessOptions, WrappingAppender } from '../wrapping-appender';
import { PurgePolicy } from './purge-policy';

const routeOptions = {
  key: option.string({
    perEvent: true,
    description: 'The value of the pattern that chooses this route. The route without a key is the default.',
  }),
  ref: option.reference(Appender, { description: 'The appender that gets the events.' }),
  appender: option.template(Appender, {
    description: 'In place of ref: an appender that is built for each value of the pattern, from its first event.',
  }),
};

const routesOptions = {
  pattern: option.string({ perEvent: true, description: "Lookups that give an event's key, as $${ctx:tenant}." }),
  routes: option.groups('Route', routeOptions, { required: true, description: 'Where the events of a key go.' }),
};

/** The options of `RoutingAppender`. */
const routingAppenderOptions = {
  routes: option.group('Routes', routesOptions, { required: true, description: 'How events are told apart.' }),
  rewritePolicy: option.element(RewritePolicy, { description: 'Changes events before they are routed.' }),
  purgePolicy: option.element(PurgePolicy, { description: 'When to close the appenders that routes have built.' }),
  maxOpenRoutes: option.integer({
    default: 256,
    min: 1,
    description: 'The most built appenders that stay open. Beyond it, the least recently used is closed.',
  }),
};

type RouteDefinition = OptionValues<typeof routeOptions>;

/** Passes each event to an appender that its data chooses, and builds those appenders as needed. */
@plugin({
  name: 'Routing',
  category: Appender.CATEGORY,
  options: routingAppenderOptions,
  description: 'Passes each event to an appender that its data chooses, and builds those appenders as needed.',
})
export class RoutingAppender extends WrappingAppender<typeof routingAppenderOptions> {
  readonly #keyOf = this.options.scope.compile(this.options.routes.pattern ?? '');
  /** The default is under undefined. */
  readonly #definitions = new Map<string | undefined, RouteDefinition>();
  readonly #open = new lazy.wrappers.OpenRoutes(this.options.maxOpenRoutes, this.options.purgePolicy);
  readonly #named = new Map<Appender, AppenderRef>();
  #running = false;
  #unrouted = 0;

  constructor(
    given: OptionInput<typeof appenderOptions> & OptionInput<typeof routingAppenderOptions & typeof layoutlessOptions>,
  ) {
    super(given);
    const { routes, scope } = this.options;
    for (const route of routes.routes) {
      const { key, ref, appender } = route;
      const label = key === undefined ? 'default Route' : `Route for "${key}"`;
      if (!ref === !appender) {
        throw new OptionError(
          'Routes',
          `has a ${label} with ${ref ? 'both a ref and' : 'neither a ref nor'} an appender`,
        );
      }
      if (appender instanceof Appender)
        throw new OptionError('Routes', `has a ${label} whose appender is built; use ref`);
      if (ref) this.#named.set(ref, new AppenderRef({ ref }));
      if (this.#definitions.has(key)) scope.warn(`there is a second ${label}, which is not used`, 'Routes');
      else this.#definitions.set(key, route);
    }
  }

  /** It starts and stops the appenders that it builds by itself; at its own start there are none. */
  override getDelegates(): readonly Appender[] {
    const named = [...this.#definitions.values()].flatMap(
      ({ ref, appender }) => ref ?? rehearsalOf(appender!).references ?? [],
    );
    return this.#running || isExiting() ? [...named, ...this.#open.appenders] : named;
  }

  override requiresLocation(): boolean {
    // Of an appender that cannot be built without an event, nothing is known.
    return [...this.#definitions.values()].some(
      ({ ref, appender }) => (ref ?? rehearsalOf(appender!).sample)?.requiresLocation() ?? true,
    );
  }

  override start(): void {
    this.#running = true;
  }

  override stop(): void | Promise<void> {
    this.#running = false;
    // At exit they are halted as delegates, which waits for nothing.
    if (!isExiting()) return this.#open.closeAll();
  }

  /** Events without a route count as dropped. */
  override getCounters(): AppenderCounters {
    const counters = super.getCounters();
    return { ...counters, dropped: counters.dropped + this.#unrouted };
  }

  /** Passes the event to the appender of its route. */
  protected forward(original: LogEvent, delivery: Delivery): void {
    const event = applyRewrite(this.options.rewritePolicy, original);
    const key = this.#keyOf(event);
    const definition = this.#definitions.get(key) ?? this.#definitions.get(undefined);
    // To have no route for a key is a way of filtering, so it is not reported.
    if (!definition) {
      this.#unrouted++;
      return delivery.done({ status: 'filtered' });
    }
    try {
      const { ref, appender } = definition;
      const route = ref ? undefined : this.#open.get(key, () => appender!.create(event));
      const target = route ? route.ref : this.#named.get(ref!);
      if (target) target.deliver(event, delivery);
      else this.#turnAway(event, delivery, route?.cause);
    } finally {
      // Nobody would come to flush or close them.
      if (!this.#running) void this.#open.closeAll();
    }
  }

  #turnAway(event: LogEvent, delivery: Delivery, cause: unknown): void {
    if (delivery.hasFallback || !this.ignoreExceptions) throw cause;
    delivery.done({
      status: 'failed',
      cause: `a route cannot be opened, so its events go to stderr: ${messageOf(cause)}`,
    });
    writeToStderr(event);
  }
}

/** A template that code gives has had no rehearsal. */
function rehearsalOf(template: ComponentTemplate<Appender>): Partial<RehearsedTemplate<Appender, Appender>> {
  return template;
}
