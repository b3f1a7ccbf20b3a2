import {
  Converter,
  createLogEvent,
  JsonTemplateLayout,
  Level,
  PatternLayout,
  PatternMatch,
  PatternSelector,
  plugin,
  TemplateResolver,
} from 'logwright';

const event = createLogEvent({ level: Level.INFO, fields: { a: 1 } });

test("a converter's own members do not change how it is compiled", () => {
  @plugin({ name: 'own', category: Converter.CATEGORY })
  class Own extends Converter {
    literal = 'hidden';
    printsFields = true;
    format = () => 'shown';
  }
  expect(new Own({} as any).literal).toBe('hidden');
  expect(new PatternLayout({ pattern: '%own %m' }).format(event)).toBe('shown a=1');
});

test("nor do a resolver's", () => {
  @plugin({ name: 'own', category: TemplateResolver.CATEGORY })
  class Own extends TemplateResolver {
    isEnabled = false;
    isNeverTruncated = true;
    resolve = () => 'abcdef';
  }
  expect(new Own({}, {} as any).isEnabled).toBe(false);
  const layout = new JsonTemplateLayout({ eventTemplate: '{"a":{"$resolver":"own"}}', maxStringLength: 3 });
  expect(JSON.parse(layout.format(event))).toEqual({ a: 'abc…' });
});

test("nor do a selector's", () => {
  class Own extends PatternSelector {
    selection = 'INFO';
    matches = (key) => key === this.selection;
  }
  const patternSelector = new Own({ matches: [new PatternMatch({ key: 'INFO', pattern: 'chosen' })] });
  expect(new PatternLayout({ patternSelector }).format(event)).toBe('chosen');
});
