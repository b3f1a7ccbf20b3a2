// Lets the serialiser ask the registered serializers. Nothing is looked up before the first value that is not plain.
import { PluginRegistry, registrations } from '../registry/plugin-registry';
import { StatusLogger } from '../status/status-logger';
import { provideSerializers } from '../values/replacement';
import { BUILT_IN, BUILT_IN_ORDER, Serializer } from './serializer';

/** One instance of each class, or undefined for a class that cannot be constructed. */
const instances = new WeakMap<object, Serializer | undefined>();
let inUse: readonly Serializer[] = [];
let areAllBuiltIn = false;
let listedAt = -1;

function list(): Serializer[] {
  const rank = (order: number | undefined): number => order ?? BUILT_IN_ORDER + 1;
  return PluginRegistry.getDefault()
    .inUse<Serializer>(Serializer.CATEGORY)
    .sort((a, b) => rank(b.order) - rank(a.order))
    .flatMap(({ name, type }) => {
      if (!instances.has(type)) {
        instances.set(type, undefined);
        try {
          const serializer = new type();
          if (typeof serializer.serialize !== 'function') throw new Error('it has no serialize method');
          instances.set(type, serializer);
        } catch (error) {
          StatusLogger.error(`The serializer ${name} cannot be used`, error);
        }
      }
      return instances.get(type) ?? [];
    });
}

/**
 * `load` brings in the built-in serializers and finds the installed ones, since a value may be bound to a logger before
 * there is a configuration.
 */
export function useSerializers(load?: () => void): void {
  const update = (): void => {
    if (listedAt === registrations.count) return;
    try {
      if (listedAt === -1) load?.();
      inUse = list();
      areAllBuiltIn = inUse.every((serializer) => Object.hasOwn(serializer.constructor, BUILT_IN));
      listedAt = registrations.count;
    } catch (error) {
      // The value may be the very error that says no file can be opened. It is still masked, and the next one retries.
      StatusLogger.debug('The serializers cannot be loaded yet', error);
    }
  };
  provideSerializers({
    areAllBuiltIn() {
      update();
      return areAllBuiltIn;
    },
    ask(value) {
      update();
      for (const serializer of inUse) {
        const replacement = serializer.serialize(value);
        if (replacement !== undefined) return replacement;
      }
      return undefined;
    },
  });
}
