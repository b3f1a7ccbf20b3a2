import { type Bytes, type Encoding, toText, utf8 } from './encoding';

interface Answer {
  readonly message?: unknown;
  readonly partialSuccess?: { readonly rejectedLogRecords?: number | string; readonly errorMessage?: unknown };
}

const json = (value: unknown): Bytes => utf8(JSON.stringify(value));
const read = (body: Uint8Array): Answer => JSON.parse(toText(body)) as Answer;

export const jsonEncoding: Encoding = {
  contentType: 'application/json',

  record: json,

  request(attributes, scopes) {
    const resource = json({ attributes, droppedAttributesCount: 0 });
    const scopeLogs = [...scopes].map(
      ([name, records]) => `{"scope":${json({ name })},"logRecords":[${records.join()}]}`,
    );
    return `{"resourceLogs":[{"resource":${resource},"scopeLogs":[${scopeLogs.join()}]}]}`;
  },

  partialSuccess(body) {
    const { rejectedLogRecords, errorMessage } = read(body).partialSuccess ?? {};
    return { rejected: Number(rejectedLogRecords ?? 0), message: String(errorMessage ?? '') };
  },

  failureMessage: (body) => String(read(body).message ?? ''),
};
