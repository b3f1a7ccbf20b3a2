import { ConfigurationError, type SourcePosition } from './problems';

export const MAX_NESTING = 100;

/** One attribute of a `ConfigurationNode`. */
export interface Attribute {
  /** As it was written. */
  readonly name: string;
  /** Text, from a file; anything at all, from code. */
  readonly value: unknown;
  /** Where it was written, if it comes from a file. */
  readonly position: SourcePosition | undefined;
}

/** The form in which element and attribute names are compared: `appender-ref` is `AppenderRef`. */
export function nameKey(name: string): string {
  return name.trim().toLowerCase().replace(/[-_]/g, '');
}

export function nestingError(position: SourcePosition | undefined): ConfigurationError {
  return new ConfigurationError(`Elements are nested too deep: the limit is ${MAX_NESTING}`, position);
}

/** A parser calls this as it descends, with the root at depth 1. */
export function checkNesting(depth: number, position: SourcePosition | undefined): void {
  if (depth > MAX_NESTING) throw nestingError(position);
}

/** Gives the mapping that a node was read from. The tree alone cannot tell a list of one from a value, or 1 from "1". */
export const mappingOf: WeakMap<ConfigurationNode, () => unknown> = /* @__PURE__ */ new WeakMap();

/** One element of a configuration. Every format, and the builder, gives a tree of these. Names match in any case. */
export class ConfigurationNode {
  /** The elements inside it, in their order. */
  readonly children: ConfigurationNode[] = [];
  /** The element's own text, as in `<Property name="a">text</Property>`. */
  text: string | undefined = undefined;
  readonly #attributes = new Map<string, Attribute>();

  constructor(
    /** The name of the element, as it was written. */
    public name: string,
    /** Where it was written, if it comes from a file. */
    readonly position?: SourcePosition,
  ) {}

  /** A copy of the list of its attributes. */
  get attributes(): Attribute[] {
    return [...this.#attributes.values()];
  }

  /** Whether it has that name, whatever the case, hyphens and underscores. */
  is(name: string): boolean {
    return nameKey(this.name) === nameKey(name);
  }

  /** The value of the attribute of that name. */
  getAttribute(name: string): unknown {
    return this.findAttribute(name)?.value;
  }

  /** The attribute of that name, with its position. */
  findAttribute(name: string): Attribute | undefined {
    return this.#attributes.get(nameKey(name));
  }

  /** Adds an attribute, or replaces the one of that name. */
  setAttribute(name: string, value: unknown, position?: SourcePosition): this {
    this.#attributes.set(nameKey(name), { name, value, position });
    return this;
  }

  /** Takes away the attribute of that name. */
  removeAttribute(name: string): this {
    this.#attributes.delete(nameKey(name));
    return this;
  }

  /** The first child of that name. */
  getChild(name: string): ConfigurationNode | undefined {
    return this.children.find((child) => child.is(name));
  }

  /** The first child of that name, which is added if there is none. */
  ensureChild(name: string): ConfigurationNode {
    if (!this.getChild(name)) this.addChild(new ConfigurationNode(name));
    return this.getChild(name)!;
  }

  /** Adds an element after those that it has. */
  addChild(child: ConfigurationNode): this {
    this.children.push(child);
    return this;
  }

  /** A deep copy. */
  clone(): ConfigurationNode {
    const copy = new ConfigurationNode(this.name, this.position);
    copy.text = this.text;
    if (mappingOf.has(this)) mappingOf.set(copy, mappingOf.get(this)!);
    for (const { name, value, position } of this.#attributes.values()) copy.setAttribute(name, value, position);
    for (const child of this.children) copy.addChild(child.clone());
    return copy;
  }
}
