import type { OptionSchema } from '../../registry/option';
import { PluginRegistry } from '../../registry/plugin-registry';
import { closest } from '../../system/suggest';
import { Arbiter } from '../arbiters/arbiter';
import { installAdvice } from '../install-advice';
import { nameKey } from '../node';
import { whyLeftOut } from './left-out';

/** The names that the schema accepts as attributes. */
export function attributeNames(schema: OptionSchema): string[] {
  return Object.keys(schema).filter((name) => ['attribute', 'reference'].includes(schema[name]!.kind));
}

/** The names that the schema accepts as child elements. */
function elementNames(schema: OptionSchema): string[] {
  return Object.values(schema).flatMap(({ kind, element, category }) => {
    if (element !== undefined) return [element];
    if (kind !== 'element' && kind !== 'template') return [];
    return PluginRegistry.getDefault().names(category!);
  });
}

/** Categories whose plugins are named elsewhere than in elements. */
const NOT_ELEMENTS = /Lookup|Converter|Factory|Provider|Resolver/;

/** The names that the strict forms give to an element whose `type` says what it is. */
const KINDS = /^(appender|layout|filter|logger|policy|policies|strategy|action|condition|arbiter|component)s?$/i;

/** Whether `<name type="...">` is the strict form, in which the type is what counts, and not a plugin with a type. */
export function isStrictForm(name: string, schema: OptionSchema): boolean {
  const names = [...Object.keys(schema), ...PluginRegistry.getDefault().categories()];
  return KINDS.test(name) || names.some((each) => nameKey(each) === nameKey(name));
}

/** Says that `parent` cannot hold an element called `name`, and what the author may have meant. */
export function describeUnknownElement(name: string, parent: string, schema: OptionSchema): string {
  const registry = PluginRegistry.getDefault();
  // A properties file gives a component's key as its name when it has no type.
  if (/^(appender|logger|rootLogger|filter|redaction)\./i.test(name))
    return `${name} in ${parent} has no type; add ${name}.type`;
  if (
    Object.values(schema).some(
      ({ kind, category }) => kind !== 'reference' && category?.toLowerCase() === name.toLowerCase(),
    )
  )
    return `${name} in ${parent} needs a type that names its plugin`;
  const reason = whyLeftOut(name);
  if (reason) return `${name} is not supported: ${reason}`;
  const absence = registry.whyUnavailable(name) ?? registry.whyUnavailable(nameKey(name));
  if (absence) return `${name} cannot be used: ${absence}`;

  const arbiters = registry.names(Arbiter.CATEGORY);
  const candidates = [...elementNames(schema), ...attributeNames(schema), ...arbiters];
  // People often write the name of the class: ConsoleAppender, for Console.
  const className = name.slice(name.lastIndexOf('.') + 1);
  const meant = closest(className, candidates) ?? closest(className.replace(/Appender$/i, ''), candidates);
  const holdsIt = (each: string): boolean => registry.names(each).some((other) => nameKey(other) === nameKey(name));
  const category = registry.categories().find((each) => !NOT_ELEMENTS.test(each) && holdsIt(each));
  if (category) return `The ${category} plugin ${name} does not belong in ${parent}`;
  const advice = installAdvice(name) || (meant ? `; did you mean ${meant}?` : '; is its plugin installed?');
  return `Unknown element ${name} in ${parent}${advice}`;
}
