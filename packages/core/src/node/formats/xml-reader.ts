import type { XmlElement } from '@rgrove/parse-xml';
import { ConfigurationNode, MAX_NESTING, nestingError } from '../../configuration/node';
import { ConfigurationError } from '../../configuration/problems';
import type { ConfigurationSource } from '../../configuration/source';

const ATTRIBUTE = /\s+([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/y;
/** Attributes that speak to XML tools, not to the configuration. */
const HOUSEKEEPING = /^xmlns$|^xml(ns)?:|:(noNamespaceS|s)chemaLocation$/;
const MARKUP =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\?[^]*?(?:\?>|$)|<[^<>"']*(?:(?:"[^<"]*"|'[^<']*')[^<>"']*)*>?/g;

/** What to say in place of the parser's message. Some of its own quote the file, which may hold secrets. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/^Named entity/, "entities other than XML's five are never read; write the character itself, and & as &amp;"],
  [/^Unterminated reference/, 'write & as &amp;'],
  [/^Unescaped `<`/, 'write < as &lt; in an attribute, or close its quotes'],
  [/^Attribute value expected/, 'an attribute needs a value in straight quotes'],
];

/**
 * Refuses a DTD, and nesting that would overflow the parser's stack. Returns the text with the prolog blanked: it has
 * no more to say, people put it after blank lines and comments where XML forbids it, and every offset must stay.
 */
function screen(source: ConfigurationSource): string {
  let { text } = source;
  let depth = 0;
  let prologParts = 0;
  for (const { 0: markup, index } of source.text.matchAll(MARKUP)) {
    // An empty DOCTYPE declares nothing. People add one to quieten their editor.
    if (depth === 0 && /^<\?xml\s[^<>]*\?>$|^<!DOCTYPE\s+[\w:.-]+\s*>$/i.test(markup) && prologParts++ < 2) {
      text = text.slice(0, index) + markup.replace(/[^\n]/g, ' ') + text.slice(index + markup.length);
    } else if (/^<!(DOCTYPE|ENTITY)/i.test(markup)) {
      const message = 'A DOCTYPE with a DTD or entities is never read; remove it, and use Properties for shared text';
      throw new ConfigurationError(message, source.positionAt(index));
    } else if (markup.startsWith('</')) {
      depth--;
    } else if (!/^<[!?]/.test(markup)) {
      if (depth >= MAX_NESTING) throw nestingError(source.positionAt(index));
      if (!markup.endsWith('/>')) depth++;
    }
  }
  return text;
}

/** The parser does not say where attributes are, so they are found again in the start tag, which is well formed. */
function attributeOffsets(element: XmlElement, text: string): Map<string, number> {
  const offsets = new Map<string, number>();
  ATTRIBUTE.lastIndex = element.start + 1 + element.name.length;
  for (let match; (match = ATTRIBUTE.exec(text));) offsets.set(match[1]!, match.index + match[0].indexOf(match[1]!));
  return offsets;
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

function toNode(element: XmlElement, source: ConfigurationSource): ConfigurationNode {
  const node = new ConfigurationNode(localName(element.name), source.positionAt(element.start));
  const offsets = attributeOffsets(element, source.text);
  for (const [name, value] of Object.entries(element.attributes)) {
    if (HOUSEKEEPING.test(name)) continue;
    node.setAttribute(localName(name), value, source.positionAt(offsets.get(name) ?? element.start));
  }
  let text = '';
  for (const child of element.children) {
    if ('attributes' in child) node.addChild(toNode(child, source));
    else if ('text' in child) text += child.text;
  }
  node.text = text.trim() || undefined;
  return node;
}

export function readXml(source: ConfigurationSource): ConfigurationNode {
  // The package's one-file build, which loads much sooner than its main entry.
  const { parseXml, XmlError } = require('@rgrove/parse-xml/dist/browser.js') as typeof import('@rgrove/parse-xml');
  try {
    return toNode(parseXml(screen(source), { includeOffsets: true }).root!, source);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const advice = ADVICE.find(([cause]) => cause.test(error.message))?.[1];
    const message = advice ?? error.message.replace(/ \(line \d+, column \d+\)[^]*/, '');
    // The parser counts code points.
    const offset = [...source.text].slice(0, error.pos).join('').length;
    throw new ConfigurationError(`Invalid XML: ${message}`, source.positionAt(offset));
  }
}
