// What JsonLinesLayout and JsonTextLayout agree on. It is apart from the encoder, to keep web bundles small.
import type { LogEvent } from '../events/log-event';
import { type Data, freeKey } from '../values/data';

/** Valid in JSON, but line breaks or terminal commands to some readers. */
const UNSAFE = /[\x7f-\x9f\u2028\u2029]/g;

const MESSAGE_KEYS = ['msg', 'message'];

/** As `JSON.stringify`, with nothing left in it that a terminal or a line reader would act on. */
export function toJson(data: Data): string {
  return JSON.stringify(data).replace(
    UNSAFE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The keys that belong to the line itself. `marker` and `err` do only when the event has one. */
export function isReserved(key: string): boolean {
  return key === 'time' || key === 'level' || key === 'logger' || key === 'msg' || key === 'marker' || key === 'err';
}

/** The field that stands in for the message of a call that gave none, as in `log.info({ msg: 'paid' })`. */
export function messageKey(event: LogEvent): string | undefined {
  const own = event.template === '' ? event.callFields : undefined;
  if (own === undefined) return undefined;
  return MESSAGE_KEYS.find((key) => key in own && typeof event.fields[key] === 'string');
}

/** The line's `msg`. */
export function lineMessage(event: LogEvent): string {
  const key = messageKey(event);
  return key === undefined ? event.message : (event.fields[key] as string);
}

/** The context and the fields, under keys that the line does not use itself. */
export function fieldEntries(event: LogEvent): [key: string, value: Data][] {
  const fields = { ...event.context, ...event.fields };
  if (messageKey(event) === 'msg') delete fields.msg;
  const isOwnKey = (key: string): boolean =>
    key === 'marker' ? event.marker !== undefined : key === 'err' ? event.error !== undefined : isReserved(key);
  return Object.entries(fields).map(([key, value]) => [
    isOwnKey(key) ? freeKey(`_${key}`, (name) => Object.hasOwn(fields, name)) : key,
    value,
  ]);
}

/** The whole line, with its line ending. */
export function jsonLine(event: LogEvent): string {
  const members: [string, Data | undefined][] = [
    ['time', new Date(event.time).toISOString()],
    ['level', event.level.name],
    ['logger', event.loggerName],
    ...fieldEntries(event),
    ['msg', lineMessage(event)],
    ['marker', event.marker?.name],
    ['err', event.thrown],
  ];
  const texts = members.flatMap(([key, value]) => (value === undefined ? [] : `${toJson(key)}:${toJson(value)}`));
  return `{${texts.join(',')}}\n`;
}
