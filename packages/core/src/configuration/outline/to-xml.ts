import { ConfigurationError, type SourcePosition } from '../problems';
import { type FileElement, joinedValues, settingValue } from './element';

// White space is written as a reference because a parser would turn it into spaces and plain line feeds.
const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '"': '&quot;', '>': '&gt;' };
const FORBIDDEN = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\p{Surrogate}]/u;
const NAME = /^[\p{L}_][\p{L}\d_.-]*$/u;

function escape(text: string, position: SourcePosition | undefined): string {
  const code = FORBIDDEN.exec(text)?.[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  if (code) throw new ConfigurationError(`XML cannot express the character U+${code}`, position);
  return text.replace(/[&<"\t\n\r]|(?<=\]\])>/g, (char) => ESCAPES[char] ?? `&#${char.charCodeAt(0)};`);
}

function checkName(name: string, position: SourcePosition | undefined): string {
  if (!NAME.test(name)) throw new ConfigurationError(`XML cannot express the name "${name}"`, position);
  return name;
}

function linesOf(element: FileElement): string[] {
  const { settings, children, text, position } = element;
  const tag = checkName(
    settingValue(element, 'type') !== undefined && !NAME.test(element.name) ? 'Element' : element.name,
    position,
  );
  let start = `<${tag}`;
  const inner = text === undefined ? [] : [escape(text, position)];
  for (const setting of settings) {
    const name = checkName(setting.name, setting.position);
    const value = joinedValues(setting);
    if (value !== undefined) start += ` ${name}="${escape(value, setting.position)}"`;
    else inner.push(...setting.values.map((item) => `<${name}>${escape(item, setting.position)}</${name}>`));
  }
  const body = [...inner, ...children.flatMap(linesOf)];
  if (body.length === 0) return [`${start}/>`];
  return text !== undefined && body.length === 1
    ? [`${start}>${body[0]}</${tag}>`]
    : [`${start}>`, ...body.map((line) => line && `  ${line}`), `</${tag}>`];
}

/** The text of an XML file. Throws a `ConfigurationError` for a name or a character that XML cannot express. */
export function toXml(root: FileElement): string {
  return ['<?xml version="1.0" encoding="UTF-8"?>', ...linesOf(root), ''].join('\n');
}
