import { createLogEvent, Level, SamplingFilter } from 'logwright';

const ids = Array.from({ length: 10_000 }, (_, n) => `req-${n}`);
const keeps = (filter: SamplingFilter, parts: object, level = Level.INFO) =>
  filter.filter(createLogEvent({ level, ...parts })) !== 'DENY';
const kept = (rate: number, part = 'context') => {
  const filter = new SamplingFilter({ rate, key: 'requestId' });
  return ids.filter((requestId) => keeps(filter, { [part]: { requestId } }));
};

test('it keeps its share of consecutive ids, whether they are in the context or a field', () => {
  expect(kept(0.1).length / ids.length).toBeCloseTo(0.1, 1.8);
  expect(kept(0.1, 'fields')).toEqual(kept(0.1));
  expect([kept(0), kept(1)]).toEqual([[], ids]);
});

test('a service with a higher rate keeps all that one with a lower rate does', () => {
  expect(kept(0.2)).toEqual(expect.arrayContaining(kept(0.01)));
});

test('the choice is the same in every release', () => {
  expect(kept(0.1).slice(0, 5)).toMatchInlineSnapshot(`
   [
     "req-54",
     "req-78",
     "req-86",
     "req-93",
     "req-105",
   ]
  `);
});

test('WARN and above are always kept', () => {
  const filter = new SamplingFilter({ rate: 0 });
  expect([Level.ERROR, Level.WARN, Level.INFO].map((level) => keeps(filter, {}, level))).toEqual([true, true, false]);
});

test('an event without the key is chosen at random', () => {
  const filter = new SamplingFilter({ rate: 0.25, key: 'requestId' });
  const random = jest.spyOn(Math, 'random').mockReturnValueOnce(0.24).mockReturnValueOnce(0.25);
  expect([keeps(filter, {}), keeps(filter, {})]).toEqual([true, false]);
  random.mockRestore();
});

test.each([10, -0.1, 'half', undefined])('the rate %p is refused', (rate) => {
  expect(() => new SamplingFilter({ rate: rate as number })).toThrow(/rate/);
});
