import type { ConfigurationScope } from '../../lookups/scope';
import type { OptionSchema } from '../../registry/option';
import { PluginRegistry } from '../../registry/plugin-registry';
import { didYouMean } from '../../system/suggest';
import { type Data, type DataRecord, isDataRecord } from '../../values/data';
import { messageOf } from '../../values/kinds';
import { ObjectTemplate } from './object-template';
import { type TemplateContext, type TemplatePart, TemplateResolver } from './template-resolver';
import { truncate } from './truncate';
import { type Hints, hintsOf } from '../hints';

const MAX_DEPTH = 64;

export interface TemplateSettings {
  readonly scope: ConfigurationScope;
  readonly locationInfoEnabled: boolean;
  readonly stackTraceEnabled: boolean;
  readonly maxStringLength: number;
  readonly truncatedStringSuffix: string;
  readonly frameTemplate: Data;
}

interface Place {
  /** The keys that lead here, for messages. */
  readonly path: readonly string[];
  readonly isInFrame: boolean;
  /** Inside a resolver's options, whose result is truncated as a whole. */
  readonly isNested: boolean;
}

export interface Compiled extends Pick<Hints, 'dependsOn' | 'merges'> {
  /** Undefined if there can never be a value. */
  readonly resolve: TemplatePart | undefined;
  readonly flattens?: boolean;
  /** Whether a resolver that is switched off is why there is no value. */
  readonly isDisabled?: boolean;
  readonly object?: ObjectTemplate;
}

type ResolverClass = new (options: object, context: TemplateContext) => TemplateResolver;

/** A problem whose message already says where it is. */
class TemplateProblem extends Error {}

function describe({ path }: Place): string {
  return path.length === 0 ? 'at the top' : `at "${path.join('.')}"`;
}

function inside(place: Place, key: string, changes?: Partial<Place>): Place {
  return { ...place, ...changes, path: [...place.path, key] };
}

/** Turns a parsed template into functions, once. */
export class TemplateCompiler {
  requiresLocation = false;
  readonly #settings: TemplateSettings;

  constructor(settings: TemplateSettings) {
    this.#settings = settings;
  }

  /** Throws an Error that says what is wrong and where. */
  compile(template: Data, isInFrame = false): Compiled {
    return this.#value(template, { path: [], isInFrame, isNested: isInFrame });
  }

  /** Compiles what is not a member of an object, and so has nothing to be merged into. */
  #value(template: Data, place: Place): Compiled {
    const compiled = this.#any(template, place);
    if (compiled.flattens) throw new TemplateProblem(`${describe(place)}, only a member of an object can be flattened`);
    return compiled;
  }

  #any(template: Data, place: Place): Compiled {
    try {
      if (place.path.length > MAX_DEPTH) throw new Error(`it is nested more than ${MAX_DEPTH} deep`);
      if (template === null) return { resolve: undefined };
      if (isDataRecord(template))
        return '$resolver' in template ? this.#resolver(template, place) : this.#object(template, place);
      if (typeof template === 'object') return this.#list(template, place);
      if (typeof template !== 'string' || !template.includes('${'))
        return { resolve: () => template, dependsOn: 'logger' };
      // Every lookup in a template is made for each event, so `$${` means the same as `${`.
      return { resolve: this.#truncating(this.#settings.scope.compile(template.replaceAll('$${', '${')), place, true) };
    } catch (error) {
      throw error instanceof TemplateProblem ? error : new TemplateProblem(`${describe(place)}, ${messageOf(error)}`);
    }
  }

  #list(template: readonly Data[], place: Place): Compiled {
    const items = template.map((item, index) => this.#value(item, inside(place, String(index))).resolve);
    if (items.length === 0) return { resolve: undefined };
    return { resolve: (event, frame) => items.map((item) => item?.(event, frame) ?? null) };
  }

  #object(template: DataRecord, place: Place): Compiled {
    const members = Object.entries(template).flatMap(([key, value]) => {
      const { resolve, flattens = false, isDisabled, dependsOn, merges } = this.#any(value, inside(place, key));
      return isDisabled ? [] : { key, resolve, flattens, dependsOn, merges };
    });
    const object = new ObjectTemplate(members);
    if (object.isEmpty) return { object, resolve: undefined, isDisabled: members.length === 0 };
    return { object, resolve: (event, frame) => object.resolve(event, frame), dependsOn: object.dependsOn };
  }

  #resolver({ $resolver: name, ...given }: DataRecord, place: Place): Compiled {
    if (typeof name !== 'string') throw new Error('$resolver must be a name');
    const registry = PluginRegistry.getDefault();
    const entry = registry.find(TemplateResolver.CATEGORY, name);
    if (!entry) {
      const reason = registry.whyUnavailable(name, TemplateResolver.CATEGORY);
      if (reason) throw new Error(`the resolver "${name}" cannot be used: ${reason}`);
      const names = registry.names(TemplateResolver.CATEGORY);
      throw new Error(`there is no resolver "${name}"${didYouMean(name, names) || `; there are ${names.join(', ')}`}`);
    }
    const context = this.#contextAt(place);
    const resolver = new (entry.type as ResolverClass)(knownOptions(given, entry.options, context.scope), context);
    const { isDisabled, isNeverTruncated, dependsOn, merges } = hintsOf(resolver);
    if (isDisabled) return { resolve: undefined, isDisabled };
    this.requiresLocation ||= resolver.requiresLocation;
    const resolve = this.#truncating((event, frame) => resolver.resolve(event, frame), place, !isNeverTruncated);
    return { resolve, flattens: resolver.flattens, dependsOn, merges };
  }

  #truncating(resolve: TemplatePart, { isNested }: Place, applies: boolean): TemplatePart {
    if (isNested || !applies) return resolve;
    const { maxStringLength, truncatedStringSuffix } = this.#settings;
    return (event, frame) => {
      const value = resolve(event, frame);
      return value === undefined ? value : truncate(value, maxStringLength, truncatedStringSuffix);
    };
  }

  #contextAt(place: Place): TemplateContext {
    const { scope, frameTemplate, maxStringLength, ...switches } = this.#settings;
    const nested = (template: Data, key: string, isInFrame: boolean): TemplatePart =>
      this.#value(template, inside(place, key, { isInFrame, isNested: true })).resolve ?? (() => undefined);
    return {
      ...switches,
      scope: { ...scope, warn: (message) => scope.warn(`${describe(place)}, ${message}`) },
      isInFrame: place.isInFrame,
      compile: (template) => nested(template, '(inner)', place.isInFrame),
      compileFrame: (template = frameTemplate) => nested(template, '(frame)', true),
    };
  }
}

/** Warns of the options that have no effect, and returns the others. */
function knownOptions(given: DataRecord, schema: OptionSchema, scope: ConfigurationScope): DataRecord {
  const known = Object.entries(given).flatMap(([name, value]): [string, Data][] => {
    const declared = Object.hasOwn(schema, name) ? schema[name] : undefined;
    if (!declared) scope.warn(`unknown option ${name}${didYouMean(name, Object.keys(schema))}`);
    else if (declared.kind === 'unsupported') scope.warn(`${name} is ignored: ${declared.description}`);
    else return [[name, declared.schema && isDataRecord(value) ? knownOptions(value, declared.schema, scope) : value]];
    return [];
  });
  return Object.fromEntries(known);
}
