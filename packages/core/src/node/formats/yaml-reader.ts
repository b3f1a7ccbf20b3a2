import type * as Yaml from 'yaml';
import { type ConfigurationNode, nameKey, nestingError } from '../../configuration/node';
import { ConfigurationError } from '../../configuration/problems';
import type { ConfigurationSource } from '../../configuration/source';
import { type Entry, MAX_BRACKET_DEPTH, readDocument, type ValueReader } from '../../configuration/formats/object-tree';

type Value = Yaml.ParsedNode | null;

const MAX_ALIASED_LENGTH = 1024 * 1024;
const QUOTE_IT = 'if this is text, put it in quotes';
const ADVICE: Partial<Record<Yaml.ErrorCode, string>> = {
  BAD_SCALAR_START: QUOTE_IT,
  BLOCK_AS_IMPLICIT_KEY: `check the indentation or, ${QUOTE_IT}`,
  UNEXPECTED_TOKEN: QUOTE_IT,
  BAD_DQ_ESCAPE: 'write a backslash as \\\\, or use single quotes',
  TAB_AS_INDENT: 'use spaces',
};

function syntaxError(message: string, source: ConfigurationSource, offset: number): ConfigurationError {
  return new ConfigurationError(`Invalid YAML: ${message}`, source.positionAt(offset));
}

/** The library's parser, watched as it goes: the step after it recurses, and has no limit of its own. */
function* tokensOf(yaml: typeof Yaml, source: ConfigurationSource): Generator<Yaml.CST.Token> {
  const parser = new yaml.Parser();
  for (const lexeme of new yaml.Lexer().lex(source.text)) {
    yield* parser.next(lexeme);
    // The stack also holds the document and the scalar being read.
    if (parser.stack.length > MAX_BRACKET_DEPTH + 2) throw nestingError(source.positionAt(parser.offset));
  }
  yield* parser.end();
}

const JSON_LITERAL = /^(true|false|-?(0|[1-9]\d*)(\.\d+)?)$/;

function parseYaml(yaml: typeof Yaml, source: ConfigurationSource): Value {
  // The failsafe schema keeps each scalar as it was written: 0640 is not a number, nor OFF a boolean.
  const composer = new yaml.Composer({ schema: 'failsafe', uniqueKeys: false, merge: false, resolveKnownTags: false });
  let contents: Value = null;
  for (const document of composer.compose(tokensOf(yaml, source), true, source.text.length)) {
    const [error] = document.errors;
    if (error) {
      // What follows a colon, a quote or a backslash is a piece of the file, which may hold secrets.
      const cause = error.message.replace(/(: | ["\\]| !\S)[^]*/, '');
      throw syntaxError([cause, ADVICE[error.code]].filter(Boolean).join('; '), source, error.pos[0]);
    }
    if (isNull(document.contents)) continue;
    if (contents) throw syntaxError('a file holds one document, and this is a second', source, document.range[0]);
    contents = document.contents;
  }
  return contents;
}

function isNull(node: Value): boolean {
  return !node || ('type' in node && node.type === 'PLAIN' && !node.tag && /^(|~|null|Null|NULL)$/.test(node.source));
}

/** Puts each alias's node in its place, without copying. Refuses aliases that would make the tree huge or endless. */
function resolveAliases(yaml: typeof Yaml, contents: Value, source: ConfigurationSource): Value {
  const anchors = new Map<string, { node: Value; length?: number }>();
  let aliased = 0;

  function resolve<Node extends Value>(node: Node): Node {
    if (!node) return node;
    const [start, end] = node.range;
    if (yaml.isAlias(node)) {
      const anchor = anchors.get(node.source);
      if (!anchor) throw syntaxError(`no anchor comes before this alias; ${QUOTE_IT}`, source, start);
      if (anchor.length === undefined) throw syntaxError('an alias cannot stand inside its own anchor', source, start);
      if ((aliased += anchor.length) <= MAX_ALIASED_LENGTH) return anchor.node as Node;
      throw new ConfigurationError('The aliases expand to too much: the limit is 1 MB', source.positionAt(start));
    }
    if (node.tag?.startsWith('!')) throw syntaxError(`tags are not read; ${QUOTE_IT}`, source, start);
    const anchor: { node: Value; length?: number } = { node };
    const before = aliased;
    if (node.anchor) anchors.set(node.anchor, anchor);
    if (yaml.isSeq<Value>(node)) node.items = node.items.map(resolve);
    if (yaml.isMap<Value, Value>(node)) {
      for (const pair of node.items) [pair.key, pair.value] = [resolve(pair.key), resolve(pair.value)];
    }
    anchor.length = end - start + 1 + aliased - before;
    return node;
  }

  return resolve(contents);
}

export function readYaml(source: ConfigurationSource): ConfigurationNode {
  const yaml = require('yaml') as typeof Yaml;

  /** A mapping's own keys outrank merged ones, and a mapping merged earlier outranks one merged later. */
  function entries(node: Value): Entry<Value>[] | undefined {
    if (!yaml.isMap<Value, Value>(node)) return undefined;
    const own: Entry<Value>[] = [];
    const merged: Value[] = [];
    for (const { key, value } of node.items) {
      const offset = (key ?? node).range[0];
      if (!yaml.isScalar(key)) throw syntaxError(`a key must be text; ${QUOTE_IT}`, source, offset);
      if (key.source !== '<<' || key.type !== 'PLAIN')
        own.push({ key: key.source, value, position: source.positionAt(offset) });
      else merged.push(...(yaml.isSeq<Value>(value) ? value.items : [value]));
    }
    const taken = new Set(own.map(({ key }) => nameKey(key)));
    const inherited = merged.flatMap((mapping) => {
      const kept = entries(mapping)?.filter(({ key }) => !taken.has(nameKey(key)));
      if (!kept) throw syntaxError('only mappings can be merged with <<', source, (mapping ?? node).range[0]);
      for (const { key } of kept) taken.add(nameKey(key));
      return kept;
    });
    return [...inherited, ...own];
  }

  /** A key such as `x-defaults` only holds anchors, as in Docker Compose. */
  const reader: ValueReader<Value> = {
    entries: (node) => entries(node)?.filter(({ key }) => !key.startsWith('x-')),
    items: ({ key, value: node }) =>
      yaml.isSeq<Value>(node)
        ? node.items.map((value) => ({ key, value, position: source.positionAt((value ?? node).range[0]) }))
        : undefined,
    scalar: (node) => (isNull(node) ? null : (node as Yaml.Scalar.Parsed).source),
    typed(node) {
      const text = reader.scalar(node);
      const isLiteral = (node as Yaml.Scalar | null)?.type === 'PLAIN' && JSON_LITERAL.test(String(text));
      return isLiteral ? (JSON.parse(String(text)) as unknown) : text;
    },
  };
  return readDocument(resolveAliases(yaml, parseYaml(yaml, source), source), reader, source.positionAt(0));
}
