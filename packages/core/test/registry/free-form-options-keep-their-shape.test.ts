import { join } from 'node:path';
import { Appender, LoggerContext, option, plugin } from 'logwright';
import { scratchFolder } from '../../../../test/support/scratch';

const options = { settings: option.json({ description: 'Anything.' }) };
let seen: unknown;

@plugin({ name: 'FreeForm', category: Appender.CATEGORY, options })
class FreeForm extends Appender<typeof options> {
  override start() {
    seen = this.options.settings;
  }
  append() {}
}

const expected = { one: [1], none: [], nested: { on: true, text: '2', no: null }, user: 'ada', type: 'x' };
const given = { ...expected, user: '${env:NO_SUCH_USER:-ada}' };
const objectWith = (settings: unknown) => ({
  Appenders: { [FreeForm.name]: { name: 'out', settings } },
  Loggers: { Root: { AppenderRef: 'out' } },
});
const file = (name: string, text: string) => join(scratchFolder({ [name]: text }), name);

const inputs = {
  code: () => objectWith(given),
  JSON: () => file('a.json', JSON.stringify(objectWith(given))),
  YAML: () =>
    file(
      'a.yaml',
      `Loggers: { Root: { AppenderRef: out } }
Appenders:
  FreeForm:
    name: out
    settings:
      one: [1]
      none: []
      nested: { on: true, text: '2', no: null }
      user: \${env:NO_SUCH_USER:-ada}
      type: x`,
    ),
  XML: () =>
    file(
      'a.xml',
      `<Configuration><Appenders><FreeForm name="out" settings='${JSON.stringify(given)}'/></Appenders>
       <Loggers><Root><AppenderRef ref="out"/></Root></Loggers></Configuration>`,
    ),
};

test.each(Object.entries(inputs))('in %s', async (_, input) => {
  seen = undefined;
  const context = new LoggerContext('free-form');
  context.reconfigure(input());
  await context.stop();
  expect(seen).toEqual(expected);
});

test.each(['{"password": hunter2}', '[1]', 7])('%p is refused without being quoted', (settings) => {
  expect(() => new LoggerContext('free-form').reconfigure(objectWith(settings))).toThrow(
    /settings must be an object, or the JSON text of one$/m,
  );
});
