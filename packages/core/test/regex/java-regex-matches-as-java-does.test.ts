import * as fc from 'fast-check';
import { jsonLinesOf, readText } from '../../../../test/support/scratch';
import { compileJavaRegex, quoteJavaRegex } from '../../src/regex/java-regex';

const recorded = jsonLinesOf(readText(__dirname, 'java-regex/recorded.jsonl'));
const seeded = { seed: 4, numRuns: 1000 };

test.each(recorded.filter((row) => row[2] !== 'error'))('%j on %j is as in Java', (source, text, isWhole, found) => {
  expect(compileJavaRegex(source, { whole: true }).test(text)).toBe(isWhole);
  const matches = [...text.matchAll(compileJavaRegex(source, { global: true }))];
  expect(
    matches.map((match) => [`${match.index}:${match[0]}`, ...match.slice(1).map((group) => group ?? null)]),
  ).toEqual(found);
});

test.each(recorded.filter((row) => row[2] === 'error'))('%j is refused, as in Java', (source) => {
  expect(() => compileJavaRegex(source)).toThrow(`in the regular expression ${source}`);
});

test.each([
  ['\\Ga', '\\G is not supported'],
  ['\\X', '\\X is not supported'],
  ['\\N{DIGIT ONE}', '\\N is not supported'],
  ['\\b{g}', '\\b{g} is not supported'],
  ['\\p{InGreek}', 'the Unicode block \\p{InGreek} is not supported'],
  ['(?c)a', 'the flag c is not supported'],
  ['(a)?\\1', '\\1 refers to a group that may not have matched'],
  ['(a)|\\1', '\\1 refers to a group that may not have matched'],
  ['(?i)(a)\\1', 'only with (?iu) on everything'],
  ['b(?iu)(a)\\1', 'only with (?iu) on everything'],
  ['(?<=a?+)b', 'a look-behind cannot hold an atomic group'],
  ['(|a)*', 'a repeated group tries to match nothing first'],
  ['(a*?)+', 'a repeated group tries to match nothing first'],
  ['[a&&]', '&& needs characters on both sides'],
  ['('.repeat(101), 'nested more than 100 deep'],
  ['['.repeat(101), 'nested more than 100 deep'],
])('%s is refused and not misread', (source, reason) => {
  expect(() => compileJavaRegex(source)).toThrow(reason);
});

test('possessive quantifiers leave the groups as the user numbered them', () => {
  const regex = compileJavaRegex('(\\w++)=(?<value>\\d++)', { global: true });
  expect('a=1 bc=23'.replace(regex, '$2:$1:$<value>')).toBe('1:a:1 23:bc:23');
  expect(' a=1'.replace(regex, (...parts) => JSON.stringify(parts))).toBe(' ["a=1","a","1",1," a=1",{"value":"1"}]');
  expect('a, b'.split(compileJavaRegex(',\\s*+'))).toEqual(['a', 'b']);
});

test('a possessive quantifier and an overlapping class do not backtrack without end', () => {
  expect(compileJavaRegex('(a++)+b', { whole: true }).test('a'.repeat(5000))).toBe(false);
  expect(compileJavaRegex('[a\\S\\D]+!', { whole: true }).test('a'.repeat(5000))).toBe(false);
});

test("JavaScript's own spellings work where Java has no use for them", () => {
  expect(compileJavaRegex('\\u{1F600}\\p{Emoji}\\p{Script=Greek}', { whole: true }).test('😀😎Ω')).toBe(true);
});

test('a quotation matches its text and nothing else', () => {
  const text = fc.string({ unit: fc.constantFrom(...'\\EQ.*[(a 1#\né😀') });
  fc.assert(
    fc.property(text, text, (quoted, other) => {
      const regex = compileJavaRegex(`(?x)${quoteJavaRegex(quoted)}`, { whole: true });
      expect([regex.test(quoted), regex.test(other)]).toEqual([true, other === quoted]);
    }),
    seeded,
  );
});

test('any text compiles or is refused with a reason, and what both languages share means the same', () => {
  const shared = [...'ab()|*?', '[ab]', '[^a]', '{2}', '(?:', '(?=', '\\w', '^'];
  const javaOnly = [...'[]{}\\+-$# ', '&&', '(?>', '(?i)', '(?x)', '(?<=', '\\1', '\\Q', '\\E', '\\p{L}', '\\R'];
  const sources = fc.oneof(
    ...[shared, [...shared, ...javaOnly]].map((units) => fc.array(fc.constantFrom(...units), { maxLength: 8 })),
  );
  fc.assert(
    fc.property(sources, fc.string({ unit: fc.constantFrom(...'abc') }), (units, text) => {
      const source = units.join('');
      let regex;
      try {
        regex = compileJavaRegex(source);
      } catch (error) {
        expect(error.message).toMatch(/^[a-z\\&].* in the regular expression /);
        return;
      }
      if (units.every((unit) => shared.includes(unit)) && !/\(\?\)|[\^)][*?{]/.test(source)) {
        expect(regex.exec(text)).toEqual(new RegExp(source).exec(text));
      }
    }),
    { ...seeded, numRuns: 4000 },
  );
});
