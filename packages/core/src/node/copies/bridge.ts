// Beside a copy of release 0.1.0, this copy does the logging. The old one's plugins, configurations and loggers are
// brought over to it.
import type { Configuration } from '../../configuration/configuration';
import { stateOf } from '../../configuration/configuration-state';
import { host } from '../../configuration/host';
import type { ConfigurationInput } from '../../configuration/load';
import { order, orderOf } from '../../registry/order';
import type { PluginClass, PluginDeclaration } from '../../registry/plugin-entry';
import { PluginRegistry } from '../../registry/plugin-registry';
import { LoggerContext, runnerOf } from '../../runtime/logger-context';
import { SHARED_VERSION, sharedValues } from '../../system/process-wide';
import { SystemProperties } from '../../system/system-properties';
import { noteUsedBefore } from '../file/log-file';
import { createForwarder } from './forwarder';
import { adoptConfiguration, OldComponents, viewForOldCopy } from './old-configuration';
import type { OldContext, OldRegistry } from './version-1';
import { whenShared } from './when-shared';

const context = (): LoggerContext => LoggerContext.getContext();

/** This copy's default context, with the members that the old copy calls on one. */
const contextForOldCopy = {
  name: 'default',
  getLogger: (name?: string) => context().getLogger(name),
  getRootLogger: () => context().getRootLogger(),
  getConfiguration: () => viewForOldCopy(context().getConfiguration()),
  updateLoggers: () => context().updateLoggers(),
  customize: (change: (configuration: Configuration) => void) =>
    context().customize((configuration) => change(viewForOldCopy(configuration))),
  configure: (input?: ConfigurationInput) => runnerOf(context()).configure(input),
  reconfigure: (input?: ConfigurationInput) => context().reconfigure(input),
  flush: (timeout?: number) => context().flush(timeout),
  stop: (timeout?: number) => context().stop(timeout),
  rehearse(input?: ConfigurationInput) {
    const { configuration, verdicts, problems } = runnerOf(context()).inspect(input);
    return { configuration: viewForOldCopy(configuration), verdicts, problems: { all: problems } };
  },
};

/** Offers a plugin of the old copy here. Of two with one name this copy's stays, unless the other has a higher order. */
function adoptPlugin(type: PluginClass, declaration: PluginDeclaration, trace?: Error): void {
  const registry = PluginRegistry.getDefault();
  const { category, name, aliases = [] } = declaration;
  registry.defer(category, [name, ...aliases], () => {
    const rival = registry.find(category, name);
    const isOutranked = rival && (orderOf(type) ?? -Infinity) <= (rival.order ?? -Infinity);
    if (!isOutranked) registry.register(type, declaration, trace);
  });
}

function adoptPlugins(old: OldRegistry): void {
  for (const entry of old.categories().flatMap((category) => old.list(category))) {
    const { type, name, category, aliases, description, strict, options } = entry;
    adoptPlugin(type, { name, category, aliases, description, strict, options });
  }
  const register = old.register.bind(old);
  old.register = (type, declaration, trace): void => {
    register(type, declaration, trace);
    adoptPlugin(type, declaration, trace);
  };
}

/** Runs `work` without the old discovery, which would load packages that need this copy while it may still be loading. */
function withoutOldDiscovery(work: () => void): void {
  const visited = sharedValues(1).get('discovered') as Set<string>;
  visited.has = () => true;
  try {
    work();
  } finally {
    Reflect.deleteProperty(visited, 'has');
  }
}

/** A factory for the old registry, in case the old context is looking for its configuration at this moment. */
function offerForwarder(registry: OldRegistry, old: OldContext, forwarder: object): void {
  class ForwardingFactory {
    getSupportedTypes = (): string[] => ['*'];
    getConfiguration(asker: unknown, source: unknown): object | undefined {
      const location = SystemProperties.get('logwright.configurationFile');
      const isAutomatic = source === undefined || (location !== undefined && !location.includes(','));
      return asker === old && isAutomatic ? forwarder : undefined;
    }
  }
  order(Number.MAX_SAFE_INTEGER)(ForwardingFactory);
  (Object.getPrototypeOf(registry) as OldRegistry).register.call(registry, ForwardingFactory, {
    name: 'NewerLogwright',
    category: 'ConfigurationFactory',
  });
}

/** The old copy has made its default context, and may have handed out loggers or even be running a configuration. */
function takeOver(old: OldContext, registry: OldRegistry): void {
  const own = Object.getPrototypeOf(old) as OldContext;
  const updateLoggers = (): void => own.updateLoggers.call(old);
  const forwarder = createForwarder(updateLoggers);
  // A context listens for the end of the process for as long as it runs.
  const mayBeRunning = (sharedValues(1).get('processEnd') as { listeners: Set<unknown> }).listeners.size > 0;
  offerForwarder(registry, old, forwarder);
  if (!mayBeRunning) withoutOldDiscovery(() => own.reconfigure.call(old, forwarder));
  Object.assign(old, contextForOldCopy);

  whenShared(SHARED_VERSION, 'defaultContext', () => {
    const running = own.getConfiguration.call(old);
    if (running === forwarder || !running.isInitialized) return;
    const oldFiles = sharedValues(1).get('logFiles') as { inUse: Map<string, unknown> } | undefined;
    for (const path of oldFiles?.inUse.keys() ?? []) noteUsedBefore(path);
    const adopted = new OldComponents(running);
    const files = running.getLocations().join();
    runnerOf(context()).continueWith(adopted, files || (running.getName() === 'Default' ? undefined : adopted));
    // Its appenders are this copy's to stop now.
    Object.assign(running, { supervisors: () => [], stopAppenders: () => undefined });
    // The old context applies its customizations, which it keeps to itself, whenever it is given a configuration.
    context().customize((configuration) => {
      const next = createForwarder(updateLoggers, stateOf(configuration).settings, configuration !== adopted);
      withoutOldDiscovery(() => own.reconfigure.call(old, next));
    });
  });
}

/** Call it once the old copy has shared its registry. */
export function bridgeVersion1(): void {
  const shared = sharedValues(1);
  const registry = shared.get('registry') as OldRegistry;
  host.adoptConfiguration = adoptConfiguration;
  adoptPlugins(registry);
  if (shared.has('defaultContext')) takeOver(shared.get('defaultContext') as OldContext, registry);
  else shared.set('defaultContext', contextForOldCopy);
}
