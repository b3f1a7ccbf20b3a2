import { ConfigurationNode } from '../node';

/** The definition of one element. Its children and attributes are those that a file would give it. */
export class ComponentBuilder {
  /** @internal */
  readonly node: ConfigurationNode;
  /** @internal The element of the root that it belongs in, if any. */
  readonly section: string | undefined;

  /** @internal */
  constructor(type: string, attributes: Readonly<Record<string, unknown>>, section?: string) {
    this.node = new ConfigurationNode(type);
    this.section = section;
    for (const [name, value] of Object.entries(attributes)) this.addAttribute(name, value);
  }

  /** Sets an attribute. An undefined or null value leaves it out. */
  addAttribute(name: string, value: unknown): this {
    if (value === undefined || value === null) this.node.removeAttribute(name);
    else this.node.setAttribute(name, value);
    return this;
  }

  /** Adds a child element, such as a layout, a filter or a reference. */
  addComponent(child: ComponentBuilder): this {
    this.node.addChild(child.node);
    return this;
  }

  /** The same as `addComponent`. */
  add(child: ComponentBuilder): this {
    return this.addComponent(child);
  }

  /** Its `name` attribute, or the empty text if it has none. */
  getName(): string {
    return String(this.node.getAttribute('name') ?? '');
  }
}

/** Log4j's name for what `newAppender` returns. */
export type AppenderComponentBuilder = ComponentBuilder;
/** Log4j's name for what `newAppenderRef` returns. */
export type AppenderRefComponentBuilder = ComponentBuilder;
/** Log4j's name for what `newFilter` returns. */
export type FilterComponentBuilder = ComponentBuilder;
/** Log4j's name for what `newLayout` returns. */
export type LayoutComponentBuilder = ComponentBuilder;
/** Log4j's name for what `newLogger` returns. */
export type LoggerComponentBuilder = ComponentBuilder;
/** Log4j's name for what `newRootLogger` returns. */
export type RootLoggerComponentBuilder = ComponentBuilder;
