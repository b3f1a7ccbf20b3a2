import { Appender } from '../../appenders/appender';
import { option, type OptionSchema } from '../../registry/option';
import type { PluginEntry } from '../../registry/plugin-entry';
import { OptionError } from '../../registry/resolve-options';
import type { ConfigurationNode } from '../node';
import { describeUnknownElement, isStrictForm } from './advice';
import type { AssemblyContext } from './assembly-context';
import { type ChildBuilder, type Element, ElementReading, type ReadSettings } from './element-reading';
import { type Match, matchElement, typeOf } from './match-node';
import { createTemplate, emptyFilesOnlyOnce } from './template';

/** Log4j allows a Property in any appender, and most do nothing with it. */
const UNUSED_PROPERTY: Match = { key: 'Property', declared: option.unsupported('this appender has no use for it') };

function labelOf(type: string, node: ConfigurationNode): string {
  const name = node.getAttribute('name');
  return typeof name === 'string' && name ? `${type} "${name}"` : type;
}

/** Turns nodes into components, guided by nothing but their declared options. It opens nothing, and never throws. */
export class Assembler {
  readonly #context: AssemblyContext;
  readonly #children: ChildBuilder = {
    identify: (parent, child) => this.#identify(parent, child),
    build: (node, { declared, entry }) => {
      if (!entry) return this.read(node, declared.schema!, declared);
      if (declared.kind !== 'template') return this.build(node, entry);
      return createTemplate(this.#context, (context) => new Assembler(context).build(node, entry));
    },
  };

  constructor(context: AssemblyContext) {
    this.#context = context;
  }

  /** Builds a child that `schema` accepts as a plugin, or reports why not. */
  buildChild(parent: ConfigurationNode, schema: OptionSchema, child: ConfigurationNode): object | undefined {
    const { node, match } = this.#identify({ node: parent, schema, label: labelOf(parent.name, parent) }, child);
    return match?.entry && this.build(node, match.entry);
  }

  /** Returns undefined, after reporting why, if the plugin or anything in it is broken. */
  build(node: ConfigurationNode, entry: PluginEntry): object | undefined {
    const label = labelOf(entry.name, node);
    const element = { node, schema: entry.options, label, category: entry.category };
    const reading = new ElementReading(this.#context, this.#children, element, entry);
    const values = reading.read();
    if (!values) return undefined;
    try {
      if (this.#context.event) emptyFilesOnlyOnce(entry.options, values);
      return new (entry.type as new (options: object) => object)(values);
    } catch (error) {
      const key = error instanceof OptionError ? error.option : undefined;
      if (!reading.awaitsEvent(key)) this.#context.problems.addThrown(error, label, reading.positionOf(key));
      return undefined;
    }
  }

  /** The node's options as a constructor takes them, checked but not converted; undefined if it is broken. */
  read(
    node: ConfigurationNode,
    schema: OptionSchema,
    settings: ReadSettings,
    label = labelOf(node.name, node),
  ): Record<string, unknown> | undefined {
    return new ElementReading(this.#context, this.#children, { node, schema, label }, settings).read();
  }

  #identify(
    { label, schema, category }: Element,
    child: ConfigurationNode,
  ): { node: ConfigurationNode; match?: Match } {
    const { name, fromAttribute } = typeOf(schema, child);
    const node = fromAttribute ? child.clone().removeAttribute('type') : child;
    node.name = fromAttribute ? this.#context.substitutor.expandQuietly(name) : name;
    const match = matchElement(schema, node.name);
    if (match) return { node, match };
    if (node.is('Property') && category?.toLowerCase() === Appender.CATEGORY.toLowerCase())
      return { node, match: UNUSED_PROPERTY };
    const blamesType = fromAttribute && (isStrictForm(child.name, schema) || matchElement(schema, child.name));
    const position = (blamesType && child.findAttribute('type')?.position) || child.position;
    this.#context.problems.error(describeUnknownElement((blamesType ? node : child).name, label, schema), position);
    return { node };
  }
}
