import { Configurator, getLogger, StatusLogger } from 'logwright';
import { runProgram, waitUntil } from '../../../../test/support/child';

const configure = (level: string) =>
  Configurator.initialize({
    Configuration: {
      status: 'off',
      Appenders: { Null: { name: 'Out' } },
      Loggers: {
        Root: { level, AppenderRef: { ref: 'Out' } },
        Logger: [{ name: 'shop.db', level: 'error' }, { name: 'shop.cart' }],
      },
    },
  });
const levels = () => ['shop', 'shop.cart.x', 'shop.db.pool', 'shopping'].map((name) => getLogger(name).level);

let status: string[];
let unsubscribe: () => void;
beforeEach(() => {
  configure('info');
  status = [];
  unsubscribe = StatusLogger.subscribe(({ message }) => status.push(message));
});
afterEach(() => {
  unsubscribe();
  for (const { undo } of Configurator.getLevelOverrides()) undo();
});

test('an override reaches the loggers that inherit, outlives a reload, and gives way to the new configuration', () => {
  const child = getLogger('shop').child({});
  expect(child.isDebugEnabled()).toBe(false);
  const undo = Configurator.overrideLevel('shop', 'debug');
  expect([child.isDebugEnabled(), ...levels()]).toEqual([true, 'debug', 'debug', 'error', 'info']);
  configure('warn');
  expect(levels()).toEqual(['debug', 'debug', 'error', 'warn']);
  undo();
  undo();
  expect([child.isDebugEnabled(), ...levels()]).toEqual([false, 'warn', 'warn', 'error', 'warn']);
  expect(status).toEqual([
    'The override of logger "shop" to DEBUG begins, and lasts until it is undone',
    'The override of logger "shop" to DEBUG has ended: it was undone',
  ]);
});

test('the newest of several is in force, and they end in any order', () => {
  const [first, , third] = ['trace', 'debug', 'off'].map((level) => Configurator.overrideLevel('', level));
  first();
  expect(getLogger('x').level).toBe('off');
  third();
  expect(getLogger('x').level).toBe('debug');
});

test('it expires by itself, and not early if it is longer than a timer can be', async () => {
  Configurator.overrideLevel('shop', 'trace', { duration: '30d' });
  Configurator.overrideLevel('shop.db', 'debug', { duration: 20 });
  expect(levels()[2]).toBe('debug');
  await waitUntil(() => status.at(-1)!.endsWith('it expired'));
  expect(levels()).toEqual(['trace', 'trace', 'error', 'info']);
});

test('it keeps no process alive, and may come before the configuration', async () => {
  const outcome = await runProgram(
    `Configurator.overrideLevel('a', 'debug', { duration: '1h' }); getLogger('a').debug('seen');`,
  );
  expect(outcome).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('seen'),
    stderr: expect.stringContaining('begins'),
  });
});

test.each<[any, any, RegExp]>([
  ['debgu', {}, /DEBUG/],
  [undefined, {}, /level/],
  ['debug', { duration: 'soon' }, /duration/],
  ['debug', { duration: 0 }, /duration/],
  ['debug', { duration: '' }, /duration/],
  ['debug', { for: '1m' }, /duration/],
  ['debug', '10m', /duration/],
])('the level %p with %j is refused, and nothing changes', (level, options, message) => {
  expect(() => Configurator.overrideLevel('shop', level, options)).toThrow(message);
  expect([Configurator.getLevelOverrides(), status]).toEqual([[], []]);
});
