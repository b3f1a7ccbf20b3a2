import type { Data } from '../../values/data';
import { toJson } from '../json-line-parts';

/** Jackson indents objects, and keeps an array on the line where it starts. */
function pretty(data: Data, indent: string): string {
  if (typeof data !== 'object' || data === null) return toJson(data);
  if (Array.isArray(data)) return `[${data.map((item: Data) => ` ${pretty(item, indent)}`).join(',')} ]`;
  const inner = `${indent}  `;
  const members = Object.entries(data).map(([key, value]) => `\n${inner}${toJson(key)} : ${pretty(value, inner)}`);
  return members.length === 0 ? '{ }' : `{${members.join(',')}\n${indent}}`;
}

/** JSON spelled as Log4j's JsonLayout spells it, down to the capitals in escapes. */
export function jacksonText(data: Data, isCompact: boolean): string {
  const text = isCompact ? toJson(data) : pretty(data, '');
  return text.replace(/\\u([\da-f]{4})|\\\\/g, (escape, hex?: string) => (hex ? `\\u${hex.toUpperCase()}` : escape));
}
