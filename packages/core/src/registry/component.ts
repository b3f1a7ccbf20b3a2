import { StatusLogger } from '../status/status-logger';
import { sharedSymbol } from '../system/process-wide';
import { didYouMean } from '../system/suggest';
import type { BuilderFactory } from './builder-types';
import type { NoOptions, OptionInput, OptionSchema, OptionValues } from './option';
import { isHarmless, resolveOptions } from './resolve-options';

// Not versioned: every release reads the options that another's classes declare.
const OWN_OPTIONS = Symbol.for('logwright.options');
const OPTION_VALUES = sharedSymbol('optionValues');

type Declaring = { readonly [OWN_OPTIONS]?: OptionSchema };

/** Adds `schema` to the options of a class and its subclasses. `@plugin` does it for plugins; this is for base classes. */
export function declareOptions(type: object, schema: OptionSchema): void {
  Object.defineProperty(type, OWN_OPTIONS, { value: schema, configurable: true });
}

/** All the options of a class, the inherited ones first. */
export function optionsOf(type: object): OptionSchema {
  const parent = Object.getPrototypeOf(type) as object | null;
  const inherited = parent && OWN_OPTIONS in parent ? optionsOf(parent) : {};
  return Object.hasOwn(type, OWN_OPTIONS) ? { ...inherited, ...(type as Declaring)[OWN_OPTIONS] } : inherited;
}

/** Whether a class descends from the `Component` of this or another copy of logwright, or is it. */
export function isComponentClass(type: object): boolean {
  return OWN_OPTIONS in type;
}

/** The values that a component was built with. Base classes read these, because a subclass may assign `options`. */
export function optionValuesOf<Own extends OptionSchema, Inherited extends OptionSchema>(
  component: Component<Own, Inherited>,
): OptionValues<Inherited> & OptionValues<Own> {
  return (Reflect.get(component, OPTION_VALUES) as (typeof component)['options'] | undefined) ?? component['options'];
}

/**
 * The root of everything that a configuration builds from declared options.
 * A constructor must open nothing: configurations are also built only to be checked.
 */
export abstract class Component<Own extends OptionSchema = NoOptions, Inherited extends OptionSchema = NoOptions> {
  /** Log4j's way to make one: a builder with a `setX` and a `withX` for each declared option. */
  declare static newBuilder: BuilderFactory;

  /** The declared options: checked, converted, and with their defaults. */
  protected readonly options: OptionValues<Inherited> & OptionValues<Own>;

  constructor(options?: OptionInput<Inherited> & OptionInput<Own>) {
    const schema = optionsOf(new.target);
    this.options = resolveOptions(schema, options ?? {}) as OptionValues<Inherited> & OptionValues<Own>;
    Object.defineProperty(this, OPTION_VALUES, { value: this.options });
    // A class that declares nothing may read the object for itself.
    if (!Object.hasOwn(new.target, OWN_OPTIONS)) return;
    for (const [name, value] of Object.entries(options ?? {})) {
      if (value === undefined) continue;
      const declared = Object.hasOwn(schema, name) ? schema[name] : undefined;
      if (!declared)
        StatusLogger.warn(`${new.target.name} has no option ${name}${didYouMean(name, Object.keys(schema))}`);
      else if (declared.kind === 'unsupported' && !isHarmless(declared, value))
        StatusLogger.warn(`${name} is ignored: ${declared.description}`);
    }
  }
}
declareOptions(Component, {});
