import { compileFunction } from 'node:vm';
import * as logwright from 'logwright';
import { Filter, Layout, option, plugin, PluginRegistry, StatusLogger } from 'logwright';

const warnings: string[] = [];
StatusLogger.subscribe(({ message }) => warnings.push(message));
beforeEach(() => (warnings.length = 0));

/** Registers a class written in plain JavaScript, in which every export of logwright is a variable. */
function register(source: string, declaration: object) {
  const type = compileFunction(`with (logwright) return ${source}`, ['logwright'])(logwright);
  return plugin({ name: 'Mine', category: type.CATEGORY, ...declaration })(type);
}

const over = option.duration({ default: 5, description: '' });

describe('options that were left out', () => {
  test.each([
    'class extends Filter { filter() { return this.options.over > 1 ? this.onMatch : this.onMismatch; } }',
    'class extends Filter{filter(){const{onMatch:e,over:t}=this.options;return t&&e}}',
    'class extends Appender { append() { return this.options.name + this.options?.over; } }',
    'class extends Layout { constructor(options) { super(options); this.over = this.options.over; } }',
  ])('are reported for %s', (source) => {
    register(source, {});
    expect(warnings).toEqual(['Plugin Mine reads the option over, but declares none; pass options to @plugin']);
    warnings.length = 0;
    register(source, { options: { over } });
    expect(warnings).toEqual([]);
  });

  test('are reported when a class without any hands them on', () => {
    register('class extends Layout { format(event) { return render(event, this.options); } }', {});
    expect(warnings).toEqual(['Plugin Mine reads its options, but declares none; pass options to @plugin']);
  });

  test.each([
    'class extends ThresholdFilter { filter() { return this.options.level && this.options.onMatch; } }',
    'class extends Layout { constructor(given) { super(); this.options = given; } format() { return this.options.a; } }',
    'class extends Layout { options = { a: 1 }; format() { return this.options.a; } }',
    'class extends (class extends Layout { options = {} }) { format() { return this.options.a; } }',
    'class extends Layout { format() { /* this.options.a */ return "" // this.options.b\n } }',
    'class extends ContextDataProvider { supplyContextData() { return this.options.a; } }',
  ])('are not suspected in %s', (source) => {
    register(source, {});
    expect(warnings).toEqual([]);
  });
});

test('a subclass that replaces the options of a finished plugin is reported, unless it keeps them', () => {
  for (const value of ['given', '{ ...this.options, a: 1 }'])
    register(`class extends ThresholdFilter { constructor(given) { super(given); this.options = ${value}; } }`, {});
  expect(warnings).toEqual([
    'Plugin Mine replaces this.options, which its base class reads; give the member another name',
  ]);
});

test('a misspelt setting is reported, also in a group', () => {
  const token = option.string({ description: '', secrets: true });
  register('class extends Layout {}', { options: { login: option.group('Login', { token }, { description: '' }) } });
  expect(warnings).toEqual(['Plugin Mine gives its option token the unknown setting secrets; did you mean secret?']);
});

test('a misspelt key and an option made by hand are reported', () => {
  register('class extends Layout {}', { option: { over } });
  register('class extends Layout {}', { options: { url: 'string' } });
  expect(warnings).toEqual([
    'Plugin Mine has the unknown key option; did you mean options?',
    'Plugin Mine must declare its option url with option.string() or the like',
  ]);
});

test.each([Filter.CATEGORY, 'Converter', 'Layouts'])('a Layout in the category %s is reported', (category) => {
  register('class extends Layout { format() {} }', { category });
  expect(warnings).toEqual([
    `Plugin Mine is declared in the category ${category}, but its base class is of the category Layout`,
  ]);
  expect(PluginRegistry.getDefault().names(category)).toContain('Mine');
});

test("a category of the author's own, and a class that does the other category's work, pass", () => {
  register('class extends Layout {}', { category: 'Template' });
  register('class extends Layout { filter() {} }', { category: Filter.CATEGORY });
  register('class { format() {} }', { category: Layout.CATEGORY });
  expect(warnings).toEqual([]);
});

test('the built-in plugins, which skip the checks, would pass them', () => {
  const registry = PluginRegistry.getDefault();
  const entries = registry.categories().flatMap((category) =>
    registry
      .names(category)
      .filter((name) => name !== 'Mine')
      .map((name) => registry.find(category, name)!),
  );
  expect(entries.length).toBeGreaterThan(100);
  for (const { type, name, category, options } of entries)
    plugin({ name, category, options: Object.keys(options).length > 0 ? options : undefined })(type);
  expect(warnings).toEqual([]);
});
