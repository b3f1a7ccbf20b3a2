/**
 * The version of what copies of logwright share. Copies of one version use each other's internals, so raise it in
 * any release that changes the shape of a shared value, and teach `node/copies` about the version before.
 */
export const SHARED_VERSION = 2;

/** Values that still have the shape of version 1, and that every copy therefore shares. They may only gain members. */
const UNCHANGED_SINCE_VERSION_1: ReadonlySet<string> = new Set([
  'configurationFactory',
  'emptiedFiles',
  'levels',
  'markers',
  'metadata',
  'status',
  'systemProperties',
  'threadContext',
]);

/** What the copies of one version share. Version 1 owns the outermost map, and later ones have a map inside it. */
export function sharedValues(version: number = SHARED_VERSION): Map<string | number, unknown> {
  const holder = globalThis as Record<symbol, Map<string | number, unknown> | undefined>;
  const outermost = (holder[Symbol.for('logwright')] ??= new Map());
  if (version === 1) return outermost;
  if (!outermost.has(version)) outermost.set(version, new Map());
  return outermost.get(version) as Map<string, unknown>;
}

/** Returns the one value that the loaded copies of logwright share under `key`, creating it on first use. */
export function processWide<T>(key: string, create: () => T): T {
  const values = sharedValues(UNCHANGED_SINCE_VERSION_1.has(key) ? 1 : SHARED_VERSION);
  if (!values.has(key)) values.set(key, create());
  return values.get(key) as T;
}

/** A symbol that is the same in every copy of this version, for a member that they read from each other's objects. */
export function sharedSymbol(name: string): symbol {
  return Symbol.for(`logwright.${name}@${SHARED_VERSION}`);
}

/** Makes `instanceof type` hold for instances of the same class from another loaded copy of logwright. */
export function recogniseAcrossCopies(type: { readonly prototype: object }, name: string): void {
  const brand = Symbol.for(`logwright.${name}`);
  Object.defineProperty(type.prototype, brand, { value: SHARED_VERSION });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: unknown, candidate: unknown): boolean {
      if (this !== type) return Function.prototype[Symbol.hasInstance].call(this, candidate);
      return typeof candidate === 'object' && candidate !== null && brand in candidate;
    },
  });
}
