import { hostWithPattern } from './support';

async function twoRequests({ getLogger, ThreadContext }) {
  const log = getLogger('app');
  const handle = (id) =>
    ThreadContext.run({ id }, async () => {
      ThreadContext.put('early', id);
      log.info(`${id} starts`);
      await undefined;
      ThreadContext.put('late', id);
      ThreadContext.push(id);
      await undefined;
      log.info(`${id} ends`);
    });
  await Promise.all([handle('a'), handle('b')]);
  log.info('idle');
}

test.each(['Next.js edge', 'workerd with nodejs_compat'] as const)('%s: the context follows awaits', async (name) => {
  const host = hostWithPattern(name, '%m %X%x');
  await host.run(twoRequests);
  expect(host.lines()).toEqual([
    'a starts {early=a, id=a}[]',
    'b starts {early=b, id=b}[]',
    'a ends {early=a, id=a, late=a}[a]',
    'b ends {early=b, id=b, late=b}[b]',
    'idle {}[]',
  ]);
});

test.each(['browser', 'bare edge'] as const)('%s: it ends at the first await, with one warning', async (name) => {
  const host = hostWithPattern(name, '%m %X%x');
  await host.run(twoRequests);
  expect(host.lines()).toEqual([
    'a starts {early=a, id=a}[]',
    'b starts {early=b, id=b}[]',
    expect.stringMatching(/^logwright WARN A change to ThreadContext outside .* is ignored/),
    'a ends {}[]',
    'b ends {}[]',
    'idle {}[]',
  ]);
});

test.each([
  ['browser', '{user=ann}'],
  ['bare edge', '{}'],
] as const)('%s: a put before any run gives %s', (name, expected) => {
  const { L, lines } = hostWithPattern(name, '%X');
  L.ThreadContext.put('user', 'ann');
  L.getLogger('app').info('next');
  expect(lines().at(-1)).toBe(expected);
});

test('a run that throws leaves the outer one as it was', () => {
  const { ThreadContext } = hostWithPattern('bare edge', '%X').L;
  const fail = () => {
    throw new Error('declined');
  };
  ThreadContext.run({ id: 'outer' }, () => {
    expect(() => ThreadContext.run({ id: 'inner' }, fail)).toThrow('declined');
    expect(ThreadContext.get('id')).toBe('outer');
  });
  expect(ThreadContext.getContext()).toEqual({});
});
