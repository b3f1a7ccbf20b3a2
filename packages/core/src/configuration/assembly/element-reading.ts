import { Level } from '../../events/level';
import { createScope } from '../../lookups/scope';
import type { Option, OptionSchema } from '../../registry/option';
import { isAbsent, isHarmless, OptionError, resolveOption } from '../../registry/resolve-options';
import { didYouMean } from '../../system/suggest';
import { messageOf } from '../../values/kinds';
import { defaultLevel } from '../defaults';
import { isMapping } from '../formats/object-tree';
import { type Attribute, type ConfigurationNode, mappingOf } from '../node';
import type { SourcePosition } from '../problems';
import { attributeNames } from './advice';
import type { AssemblyContext } from './assembly-context';
import { guardFor } from './event-data-guards';
import { isElementOption, type Match, matchAttribute, matchElement } from './match-node';
import { textElement, XML_HOUSEKEEPING } from './raw-node';
import { scopeForEvent } from './template';

export interface ReadSettings {
  /** Whether the element stands when some of its parts are broken. */
  readonly tolerant?: boolean;
  readonly strict?: boolean;
}

/** Identifies and builds the children of the element that is being read. Both methods report what is wrong. */
export interface ChildBuilder {
  identify(parent: Element, child: ConfigurationNode): { node: ConfigurationNode; match?: Match };
  build(node: ConfigurationNode, match: Match): object | undefined;
}

/** An element, with the options that it may give. */
export interface Element {
  readonly node: ConfigurationNode;
  readonly schema: OptionSchema;
  /** How messages name it. */
  readonly label: string;
  /** The category of its plugin. A group has none. */
  readonly category?: string;
}

type Position = SourcePosition | undefined;

/** Reads one element's attributes, children and text into the values of its options. */
export class ElementReading {
  readonly #context: AssemblyContext;
  readonly #children: ChildBuilder;
  readonly #element: Element;
  readonly #settings: ReadSettings;
  readonly #values: Record<string, unknown> = {};
  /** The options that were given, but badly or with a value that is not known yet. */
  readonly #failed = new Set<string>();
  /** While a template is checked: the options that cannot be expanded until there is an event. */
  readonly #unfinished = new Set<string>();
  #broken = false;

  constructor(context: AssemblyContext, children: ChildBuilder, element: Element, settings: ReadSettings) {
    this.#context = context;
    this.#children = children;
    this.#element = element;
    this.#settings = settings;
  }

  /** Undefined if the element is broken. */
  read(): Record<string, unknown> | undefined {
    const { node } = this.#element;
    for (const attribute of node.attributes) this.#readAttribute(attribute);
    for (const child of node.children) this.#readChild(child);
    this.#readText();
    const isComplete = this.#complete();
    return isComplete && (this.#settings.tolerant || !this.#broken) ? this.#values : undefined;
  }

  positionOf(option: string | undefined): Position {
    const { node } = this.#element;
    return (option && (node.findAttribute(option)?.position ?? node.getChild(option)?.position)) || node.position;
  }

  /** Whether the option cannot be judged before there is an event. */
  awaitsEvent(option: string | undefined): boolean {
    return option !== undefined && this.#unfinished.has(option);
  }

  #fail(message: string, position: Position, key?: string): void {
    this.#context.problems.error(`${this.#element.label}: ${message}`, position ?? this.#element.node.position);
    this.#giveUp(key);
  }

  #giveUp(key: string | undefined): void {
    this.#broken = true;
    if (key !== undefined) this.#failed.add(key);
  }

  #warn(message: string, position: Position, cause?: string): void {
    const { label, node } = this.#element;
    if (this.#settings.strict) this.#fail(message, position);
    else this.#context.problems.warn(`${label}: ${message}`, position ?? node.position, cause);
  }

  #readAttribute({ name, value, position }: Attribute): void {
    if (XML_HOUSEKEEPING.test(name)) return;
    const { schema } = this.#element;
    const match = matchAttribute(schema, name);
    if (match && (!isElementOption(match.declared) || typeof value === 'object'))
      return this.#accept(match, value, position);
    if (matchElement(schema, name)) return this.#readChild(textElement({ name, value, position }));
    if (match) return this.#fail(`${name} must be a child element, not an attribute`, position, match.key);
    this.#warn(`unknown attribute ${name}${didYouMean(name, attributeNames(schema))}`, position);
  }

  #readChild(child: ConfigurationNode): void {
    const { node, match } = this.#children.identify(this.#element, child);
    if (!match) return this.#giveUp(undefined);
    const { key, declared, entry } = match;
    if (declared.type === 'json' && mappingOf.has(node))
      return this.#accept(match, mappingOf.get(node)!(), node.position);
    if (!entry && !declared.schema) {
      if (declared.kind !== 'unsupported' && node.children.length + node.attributes.length > 0) {
        return this.#fail(`${node.name} takes only a value`, node.position, key);
      }
      return this.#accept(match, node.text, node.position);
    }
    if (!declared.many && !declared.combine && key in this.#values) {
      return this.#fail(`it can have only one ${declared.category ?? declared.element}`, node.position, key);
    }
    const value = this.#children.build(node, match);
    if (value === undefined) this.#giveUp(key);
    else this.#store(match, value);
  }

  #readText(): void {
    const { node, schema } = this.#element;
    if (!node.text) return;
    const [key, declared] = Object.entries(schema).find(([, each]) => each.fromText) ?? [];
    if (!declared || !key || (key in this.#values && !node.is('Property')))
      return this.#warn('the text inside the element is ignored', node.position);
    if (key in this.#values) this.#warn('it has both a value and text, and the text is used', node.position);
    this.#accept({ key, declared }, node.text, node.position);
  }

  /** Takes a value that was given as an attribute, or as an element that holds only text. */
  #accept(match: Match, given: unknown, position: Position): void {
    const { key, declared } = match;
    if (isHarmless(declared, given)) return;
    if (declared.kind === 'unsupported') return this.#warn(`${key} is ignored: ${declared.description}`, position);
    try {
      let value = typeof given === 'string' ? this.#expand(match, given, position) : given;
      if (declared.type === 'json' && typeof given !== 'string') value = this.#expandWithin(match, given, position);
      if (typeof given === 'string' && isAbsent(declared, value)) value = this.#fallBack(match, given, position);
      if (this.#failed.has(key) || isAbsent(declared, value)) return;
      if (declared.kind === 'reference' && typeof value !== 'object')
        value = this.#context.findAppender(String(value).trim(), position);
      resolveOption(key, declared, value);
      this.#store(match, value);
    } catch (error) {
      this.#fail(error instanceof OptionError ? error.message : `in ${key}, ${messageOf(error)}`, position, key);
    }
  }

  /** Expands the lookups in each text of a free-form value. What code has put there, such as a stream, stays as it is. */
  #expandWithin(match: Match, value: unknown, position: Position): unknown {
    const inner = (member: unknown): unknown => this.#expandWithin(match, member, position);
    if (typeof value === 'string') return this.#expand(match, value, position);
    if (Array.isArray(value)) return value.map(inner);
    if (!isMapping(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, inner(member)]));
  }

  /** `VARIABLE=` is how a shell or a container file says "unset", so a value that cannot be blank takes its `:-`. */
  #fallBack(match: Match, text: string, position: Position): string {
    const value = this.#expand(match, text, position, true);
    const { node } = this.#element;
    const isRoot = node.is('Root') || node.is('AsyncRoot');
    const isMeant = text.includes('${') ? text.includes(':-}') : !isRoot;
    if (match.declared.type !== 'level' || value.trim() !== '' || isMeant) return value;
    // The default level is often ERROR, which would hide most of the log.
    const substitute = isRoot && text.trim() ? defaultLevel(Level.INFO).name : '';
    const after = text.trim() && ` after expanding ${text}`;
    this.#warn(`${match.key} is empty${after}, so ${substitute || 'its default'} applies`, position);
    return substitute;
  }

  #expand({ key, declared }: Match, text: string, position: Position, skipsBlanks = false): string {
    const { substitutor, event, rehearsal } = this.#context;
    const isText = ['string', 'path', 'list', 'json'].includes(declared.type!);
    return substitutor.expand(text, {
      event,
      skipsBlanks,
      guardEventData: event && guardFor(declared),
      onUnresolved: (source, readsEvent) => {
        if (!readsEvent) {
          const lookup = declared.secret ? 'a lookup' : source;
          if (isText) this.#warn(`${lookup} has no value, and stays in ${key} as it is`, position, source);
        } else if (rehearsal && declared.kind === 'reference') {
          this.#fail(`${key} cannot depend on the event; give each appender a Route with a key`, position, key);
        } else if (rehearsal && !isText) {
          this.#giveUp(key);
        } else if (rehearsal && !declared.perEvent) {
          this.#unfinished.add(key);
        }
      },
    });
  }

  #store({ key, declared }: Match, value: unknown): void {
    if (!declared.many && !declared.combine) this.#values[key] = value;
    else ((this.#values[key] ??= []) as unknown[]).push(...[value].flat());
  }

  /** Gives the scope to those that ask for it. Returns false if a required option is missing. */
  #complete(): boolean {
    const { substitutor, location, problems, event } = this.#context;
    const { node, schema, label } = this.#element;
    let isComplete = true;
    for (const [key, declared] of Object.entries(schema)) {
      if (declared.kind === 'scope') {
        const scope = createScope(substitutor, location, (message, option) =>
          problems.warn(`${label}: ${message}`, this.positionOf(option)),
        );
        this.#values[key] = event ? scopeForEvent(scope, event) : scope;
      } else if (declared.required && !(key in this.#values)) {
        isComplete = false;
        if (!this.#failed.has(key) && !(this.#broken && declared.category && declared.kind !== 'reference')) {
          this.#fail(`${describeRequired(key, declared)} is required`, node.position);
        }
      }
    }
    return isComplete;
  }
}

function describeRequired(key: string, { kind, category, element }: Option): string {
  const name = element ?? category ?? '';
  return kind === 'attribute' || kind === 'reference' ? key : `${/^[AEIOU]/i.test(name) ? 'an' : 'a'} ${name} element`;
}
