import type { ValueNode } from '@humanwhocodes/momoa';
import { type ConfigurationNode, nestingError } from '../../configuration/node';
import { ConfigurationError } from '../../configuration/problems';
import type { ConfigurationSource } from '../../configuration/source';
import { MAX_BRACKET_DEPTH, readDocument, type ValueReader } from '../../configuration/formats/object-tree';

const BRACKET_OR_WHAT_HIDES_ONE = /[[\]{}]|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;

/** The parser recurses, and has no limit of its own. Returns the number of brackets that are never closed. */
function checkDepth(source: ConfigurationSource): number {
  let depth = 0;
  for (const { 0: token, index } of source.text.matchAll(BRACKET_OR_WHAT_HIDES_ONE)) {
    if (token === '}' || token === ']') depth--;
    else if ((token === '{' || token === '[') && ++depth > MAX_BRACKET_DEPTH)
      throw nestingError(source.positionAt(index));
  }
  return depth;
}

/** The parser's own messages quote the file, which may hold secrets. */
function describeSyntaxError(message: string, text: string, offset: number): string {
  const found = text[offset] ?? '';
  if (message.includes('end of input') || text.slice(offset).trim() === '') return 'the file ends too soon';
  if (/['\u2018-\u201d]/.test(found)) return 'keys and text need straight double quotes';
  if (found === '\\' || text[offset - 1] === '\\') return 'unknown escape; write a backslash as \\\\';
  if (/0\d/.test(text.slice(offset - 1, offset + 2))) return 'a number cannot begin with 0; put it in quotes';
  if (/[[\]{},:]/.test(found)) return `unexpected "${found}"`;
  if (message.includes('token')) return 'unexpected value; is a comma or a colon missing before it?';
  return 'unexpected text; keys and text need double quotes';
}

function parseJson(source: ConfigurationSource): ValueNode {
  const { parse } = require('@humanwhocodes/momoa') as typeof import('@humanwhocodes/momoa');
  const unclosed = checkDepth(source);
  try {
    return parse(source.text, { mode: 'jsonc', allowTrailingCommas: true }).body;
  } catch (error) {
    const { message, offset = 0 } = error as Error & { offset?: number };
    const problem = describeSyntaxError(message, source.text, offset);
    throw new ConfigurationError(
      `Invalid JSON: ${problem}${unclosed > 0 ? '; a closing bracket or quote is missing' : ''}`,
      source.positionAt(offset),
    );
  }
}

export function readJson(source: ConfigurationSource): ConfigurationNode {
  const reader: ValueReader<ValueNode> = {
    entries: (node) =>
      node.type !== 'Object'
        ? undefined
        : node.members.map(({ name, value, loc }) => ({
            key: name.type === 'String' ? name.value : name.name,
            value,
            position: source.positionAt(loc.start.offset),
          })),
    items: ({ key, value: node }) =>
      node.type !== 'Array'
        ? undefined
        : node.elements.map(({ value, loc }) => ({ key, value, position: source.positionAt(loc.start.offset) })),
    scalar: (node) => ('value' in node ? node.value : null),
  };
  return readDocument(parseJson(source), reader, source.positionAt(0));
}
