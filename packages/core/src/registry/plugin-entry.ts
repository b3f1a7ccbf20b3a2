import { parseStackFrame } from '../events/stack-frame';
import { optionsOf } from './component';
import type { OptionSchema } from './option';
import { orderOf } from './order';

/** A class that can be registered. */
export type PluginClass<Instance = object> = new (...args: never[]) => Instance;

/** The classes that have been registered. */
export const pluginClasses = new WeakSet<object>();

/** What `@plugin` is told. */
export interface PluginDeclaration {
  /** Unique within the category, in any letter case. */
  readonly name: string;
  /** The `CATEGORY` of the base class. */
  readonly category: string;
  /** Other names that a configuration may use. */
  readonly aliases?: readonly string[];
  /** One sentence for `logwright plugins` and the JSON Schema. */
  readonly description?: string;
  /** The options that this class adds to those of its base class. */
  readonly options?: OptionSchema;
  /** Makes an unknown attribute an error instead of a warning, for a plugin that is unsafe when half configured. */
  readonly strict?: boolean;
}

/** A registered plugin. */
export interface PluginEntry<Instance = object> {
  /** The name, as it was declared. */
  readonly name: string;
  /** The category, as it was declared. */
  readonly category: string;
  /** Its other names. */
  readonly aliases: readonly string[];
  /** What it does, in a sentence. */
  readonly description: string | undefined;
  /** Whether an unknown attribute is an error. */
  readonly strict: boolean;
  /** The class. */
  readonly type: PluginClass<Instance>;
  /** What `@order` gave it. */
  readonly order: number | undefined;
  /** Its own options and the inherited ones. */
  readonly options: OptionSchema;
  /** The file that declared it. */
  readonly origin: string;
}

/** Reads the order, the options and the origin on demand: decorators come in either order, and stacks are slow to read. */
export class Registration implements PluginEntry {
  readonly name: string;
  readonly category: string;
  readonly aliases: readonly string[];
  readonly description: string | undefined;
  readonly strict: boolean;
  readonly type: PluginClass;
  readonly #trace: { stack?: unknown };

  constructor(type: PluginClass, declaration: PluginDeclaration, trace: { stack?: unknown }) {
    this.name = declaration.name;
    this.category = declaration.category;
    this.aliases = declaration.aliases ?? [];
    this.description = declaration.description;
    this.strict = declaration.strict ?? false;
    this.type = type;
    this.#trace = trace;
  }

  get order(): number | undefined {
    return orderOf(this.type);
  }

  get options(): OptionSchema {
    return optionsOf(this.type);
  }

  get origin(): string {
    // The first frame is logwright's own.
    return parseStackFrame(String(this.#trace.stack).split('\n')[2] ?? '')?.file ?? 'an unknown file';
  }
}

/** The folder of the installed package that holds a file, and then the package's name. */
const INSTALLED_PACKAGE = /^.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/;

/** Whether two entries are one plugin that was loaded twice, or from two installed copies of its package. */
export function isSamePlugin(a: PluginEntry, b: PluginEntry): boolean {
  if (a.name !== b.name) return false;
  if (a.type === b.type) return true;
  if (a.type.name === b.type.name && String(a.type) === String(b.type) && a.order === b.order) return true;
  const [first, second] = [a, b].map(({ origin }) => INSTALLED_PACKAGE.exec(origin));
  return !!first && first[1] === second?.[1] && first[0] !== second![0];
}

/**
 * Whether two entries of one name are other builds or releases of one plugin, as when a minified bundle meets the
 * installed package. Their code differs, so it compares their descriptions, class names and files.
 */
export function isOtherBuild(a: PluginEntry, b: PluginEntry): boolean {
  if (a.origin === b.origin) return false;
  if (a.description !== undefined && a.description === b.description) return true;
  const isOnOtherCore = rootClassOf(a.type) !== rootClassOf(b.type) && 'CATEGORY' in a.type && 'CATEGORY' in b.type;
  return isOnOtherCore && (a.description === b.description || a.type.name === b.type.name);
}

function rootClassOf(type: object): object {
  const parent = Object.getPrototypeOf(type) as object;
  return 'prototype' in parent ? rootClassOf(parent) : type;
}

/** The highest order first, the unordered last. */
export function byOrder(a: PluginEntry, b: PluginEntry): number {
  return (b.order ?? -Number.MAX_VALUE) - (a.order ?? -Number.MAX_VALUE);
}

/** The name and the aliases. */
export function namesOf(entry: PluginEntry): string[] {
  return [entry.name, ...entry.aliases];
}
