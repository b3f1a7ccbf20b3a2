// Mistakes that the compiler lets through, or that plain JavaScript has no compiler for. They are warnings, and the
// plugin is still registered, because it may work well enough as it is.
import { StatusLogger } from '../status/status-logger';
import { closest, didYouMean } from '../system/suggest';
import { isComponentClass, optionsOf } from './component';
import type { OptionSchema } from './option';
import { type PluginClass, pluginClasses, type PluginDeclaration } from './plugin-entry';

const DECLARATION_KEYS = ['name', 'category', 'aliases', 'description', 'options', 'strict'];
const SETTINGS = (
  'description required default aliases secret fromText perEvent min max unit separator expected combine ' +
  'kind type parse many choices category element schema tolerant harmless'
).split(' ');

/** An assignment to `options`, or a field or getter of that name, as written or as compiled. */
const OWN_OPTIONS_MEMBER = /this\.options\s*[?|]*=(?!=)|[{};\n]\s*(?:get )?options\s*[=;(]|\(this,\s*["']options["']/;

/** The method that logwright calls on the plugins of each of its categories. */
const METHODS: Readonly<Record<string, string>> = {
  appender: 'append',
  arbiter: 'isCondition',
  configurationfactory: 'getConfiguration',
  contextdataprovider: 'supplyContextData',
  converter: 'format',
  filter: 'filter',
  jsontemplateresolver: 'resolve',
  layout: 'format',
  lookup: 'lookup',
  pathcondition: 'accept',
  pathsorter: 'compare',
  patternselector: 'matches',
  purgepolicy: 'shouldClose',
  rewritepolicy: 'rewrite',
  rolloveraction: 'execute',
  rolloverstrategy: 'nextIndex',
  serializer: 'serialize',
  triggeringpolicy: 'isTriggeringEvent',
};

/** Reports what is likely to be a mistake in a plugin that has just been registered. */
export function reportMistakes(type: PluginClass, declaration: PluginDeclaration): void {
  const report = (mistake: string): void => StatusLogger.warn(`Plugin ${declaration.name} ${mistake}`);
  for (const key of Object.keys(declaration)) {
    if (!DECLARATION_KEYS.includes(key)) report(`has the unknown key ${key}${didYouMean(key, DECLARATION_KEYS)}`);
  }
  checkCategory(type, declaration.category, report);
  if (declaration.options) checkSettings(declaration.options, report);
  else checkNoOptionIsRead(type, report);
  checkOptionsAreKept(type, report);
}

type Report = (mistake: string) => void;

/** A category of the author's own may hold any class. */
function checkCategory(type: PluginClass, category: string, report: Report): void {
  const inherited = (type as { CATEGORY?: unknown }).CATEGORY;
  if (typeof inherited !== 'string' || inherited.toLowerCase() === category.toLowerCase()) return;
  const method = METHODS[category.toLowerCase()];
  const fits = method ? method !== METHODS[inherited.toLowerCase()] && method in type.prototype : undefined;
  if (fits ?? !closest(category, [inherited])) return;
  report(`is declared in the category ${category}, but its base class is of the category ${inherited}`);
}

function checkSettings(schema: OptionSchema, report: Report): void {
  for (const [name, declared] of Object.entries(schema)) {
    if (typeof declared?.kind !== 'string') {
      report(`must declare its option ${name} with option.string() or the like`);
      continue;
    }
    for (const key of Object.keys(declared)) {
      if (SETTINGS.includes(key)) continue;
      report(`gives its option ${name} the unknown setting ${key}${didYouMean(key, SETTINGS)}`);
    }
    if (declared.schema) checkSettings(declared.schema, report);
  }
}

/**
 * `extends Filter<typeof options>` leaves nothing behind at run time, and to the compiler it looks like inheriting the
 * options of another plugin. So the sign of forgotten options is code that reads one which nothing declares.
 */
function checkNoOptionIsRead(type: PluginClass, report: Report): void {
  if (!String(type).includes('this.options') || assignsOptions(type)) return;
  const code = codeOf(type);
  const members = Array.from(code.matchAll(/this\.options\??\.([\w$]+)/g), ([, name]) => name!);
  const destructured = Array.from(code.matchAll(/\{([^{}]*)\}\s*=\s*this\.options\s*[;,}\n]/g)).flatMap(([, names]) =>
    Array.from(names!.matchAll(/(?:^|,)\s*([a-z][\w$]*)/gi), ([, name]) => name!),
  );
  const known = optionsOf(type);
  const unknown = [...members, ...destructured].find((name) => !(name in known));
  if (unknown) report(`reads the option ${unknown}, but declares none; pass options to @plugin`);
  else if (Object.keys(known).length === 0 && code.includes('this.options'))
    report('reads its options, but declares none; pass options to @plugin');
}

/** The abstract base classes do not mind a subclass's own `options`, but a finished plugin may read them at any time. */
function checkOptionsAreKept(type: PluginClass, report: Report): void {
  const parent = Object.getPrototypeOf(type) as PluginClass;
  if (!pluginClasses.has(parent) || assignsOptions(parent) || !codeOf(parent).includes('this.options')) return;
  if (assignsOptions(type) && !codeOf(type).includes('...this.options'))
    report(`replaces this.options, which its base class reads; give the member another name`);
}

/** Whether `options` is a member of the class's own, and not the one that `Component` fills. */
function assignsOptions(type: object): boolean {
  const parent = Object.getPrototypeOf(type) as object;
  if (!('prototype' in parent)) return !isComponentClass(type);
  return OWN_OPTIONS_MEMBER.test(codeOf(type)) || assignsOptions(parent);
}

/** The source of a class, without its comments. */
function codeOf(type: object): string {
  return String(type).replace(/\/\*[^]*?\*\/|(?<=^|\s)\/\/.*/gm, '');
}
