import { type Option, option, type OptionSchema } from '../../registry/option';
import { Arbiter } from '../arbiters/arbiter';
import { isElementOption, type Match, matchAttribute, matchElement, typeOf } from '../assembly/match-node';
import { textElement } from '../assembly/raw-node';
import { type Attribute, type ConfigurationNode, mappingOf, nameKey } from '../node';
import type { SourcePosition } from '../problems';
import { rootOptions } from '../root-options';

/** An element in a form that is the same for every format. It is for tools, so lookups and arbiters stay as written. */
export interface Outline {
  /** The name of the plugin or group, spelt as it is declared, or as it was written if it is not known. */
  readonly name: string;
  /** The parent's option that it gives. The root, an arbiter and an unknown element give none. */
  readonly option: Option | undefined;
  /** Its plain values, whether they were attributes, elements that hold only text, or its own text. */
  readonly values: readonly OutlineValue[];
  /** The elements inside it. */
  readonly children: readonly Outline[];
  /** Text that gives no option. */
  readonly text: string | undefined;
  /** Where it was written. */
  readonly position: SourcePosition | undefined;
}

/** One plain value of an `Outline`. */
export interface OutlineValue {
  /** Spelt as it is declared, or as it was written if it is not known. */
  readonly name: string;
  /** The option that it gives, if it is known. */
  readonly option: Option | undefined;
  /** As it was given, with no lookup expanded. */
  readonly value: unknown;
  /** Where it was written. */
  readonly position: SourcePosition | undefined;
}

const ARBITERS = { arbiters: option.elements(Arbiter, { description: 'They may stand in any element.' }) };

/** The declared spelling of a name. An alias is kept, because Log4j may treat it differently, as it does AsyncLogger. */
function asDeclared(written: string, match: Match | undefined): string {
  const { entry, declared, key } = match ?? {};
  const names = entry ? [entry.name, ...entry.aliases] : [declared?.element ?? key, ...(declared?.aliases ?? [])];
  return names.find((name) => name !== undefined && nameKey(name) === nameKey(written)) ?? written;
}

function outlineValue(schema: OptionSchema, { name, value, position }: Attribute): OutlineValue {
  const found = matchAttribute(schema, name);
  const match = found && isElementOption(found.declared) ? undefined : found;
  return { name: asDeclared(name, match), option: match?.declared, value, position };
}

/** What `child` stands for under `schema`, and the child without the `type` that said so. */
function identify(
  schema: OptionSchema,
  child: ConfigurationNode,
): { match: Match; node: ConfigurationNode } | undefined {
  const { name, fromAttribute } = typeOf(schema, child);
  const match = matchElement(schema, name);
  if (!match) return undefined;
  const node = fromAttribute ? child.clone().removeAttribute('type') : child.clone();
  node.name = asDeclared(name, match);
  return { match, node };
}

function isOnlyText({ text, attributes, children }: ConfigurationNode): boolean {
  return text !== undefined && attributes.length + children.length === 0;
}

/** `host` is given for an arbiter, whose contents are read by the options of the element that it stands in. */
function outlineElement(node: ConfigurationNode, schema: OptionSchema, given?: Option, host?: OptionSchema): Outline {
  const { name, text, position } = node;
  const values: OutlineValue[] = [];
  const shortForms: ConfigurationNode[] = [];
  for (const attribute of node.attributes) {
    const value = outlineValue(schema, attribute);
    if (value.option || !matchElement(schema, attribute.name)) values.push(value);
    else shortForms.push(textElement(value));
  }
  const children = [...shortForms, ...node.children].flatMap((child) => {
    const arbiter = identify(ARBITERS, child);
    if (arbiter) return outlineElement(arbiter.node, arbiter.match.entry!.options, undefined, host ?? schema);
    const own = identify(schema, child);
    const found = own ?? (host && identify(host, child));
    if (!found) return outlineElement(child, {});
    const options = found.match.entry?.options ?? found.match.declared.schema;
    if (own?.match.declared.type === 'json' && mappingOf.has(child)) {
      const value = JSON.stringify(mappingOf.get(child)!());
      values.push(outlineValue(schema, { name: own.node.name, value, position: child.position }));
      return [];
    }
    if (!own || options || !isOnlyText(own.node))
      return outlineElement(found.node, options ?? {}, found.match.declared);
    values.push(outlineValue(schema, { name: own.node.name, value: child.text, position: child.position }));
    return [];
  });
  const [key, declared] = Object.entries(schema).find(([, each]) => each.fromText) ?? [];
  const givesOption = text && key !== undefined && !values.some((value) => value.option === declared);
  if (givesOption) values.push({ name: key, option: declared, value: text, position });
  return { name, option: given, values, children, text: givesOption ? undefined : text || undefined, position };
}

/** Reads a configuration's root node by the options of the registered plugins. */
export function outlineOf(root: ConfigurationNode): Outline {
  return { ...outlineElement(root, rootOptions), name: 'Configuration' };
}
