import type { LogEvent } from 'logwright';
import { bareValue } from '../http/request-body';

/** A JSON string, and the colon after it if it is a member's name. */
const STRING = /"([^"\\]*(?:\\.[^"\\]*)*)"(\s*:)?/g;
/** Found in every document that has such a name, and in few others. Looking for it is quicker than reading each string. */
const MAY_HAVE_BLANK_PART = /[".] *(?:\.|"\s*:)/;
const BLANK_PART = /(?:^|\.) *(?:\.|$)/;

/**
 * The server reads a name as a path with dots, and refuses the whole document if a step is blank, as in `.env` or `a..b`.
 * Such a name is percent-encoded, so that it stays apart from the names beside it.
 */
function withValidNames(json: string): string {
  if (!MAY_HAVE_BLANK_PART.test(json)) return json;
  return json.replace(STRING, (whole, name: string, colon?: string) => {
    if (!colon || !BLANK_PART.test(name)) return whole;
    return `"${name.replaceAll('.', '%2E').replaceAll(' ', '%20') || '%00'}":`;
  });
}

/** The document on one line, as the bulk API needs. Text that is no JSON object becomes the message of one. */
export function documentOf(text: string, { time }: LogEvent): string {
  const value = bareValue(text);
  if (value.startsWith('{') && value.endsWith('}')) return withValidNames(value.replace(/[\r\n]+/g, ' '));
  return JSON.stringify({ '@timestamp': new Date(time).toISOString(), message: text.replace(/\r?\n$/, '') });
}
