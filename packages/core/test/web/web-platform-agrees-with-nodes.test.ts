import * as vm from 'node:vm';
import fc from 'fast-check';
import * as node from '../../src/platform/node';
import { openHost } from './support';

const open = (name, extras = {}) => openHost(name, extras, '../../src/platform/web');
const { L: web } = open('bare edge');
const anyText = fc.string({ unit: fc.integer({ min: 0, max: 0xffff }).map((code) => String.fromCharCode(code)) });
const texts = fc.oneof(anyText, fc.string({ unit: 'binary' }), fc.string());

test.each(['utf8', 'utf-8', 'utf16le', 'latin1', 'ascii'] as const)('text has the same bytes in %s', (encoding) => {
  const agrees = fc.property(texts, (text) => {
    const expected = [...node.encodeText(text, encoding)];
    const bytes = web.allocateBytes(2 + text.length * 3);
    expect([...bytes.subarray(2, 2 + web.encodeInto(bytes, 2, text, encoding))]).toEqual(expected);
    expect([...web.encodeText(text, encoding)]).toEqual(expected);
  });
  fc.assert(agrees, { seed: 1 });
});

test('any bytes read the same, and any text has the same size', () => {
  const agrees = fc.property(fc.uint8Array(), texts, (given, text) => {
    const bytes = Buffer.concat([Buffer.from('\ufeff'), given]);
    expect(web.decodeText(bytes, 0, 9)).toBe(node.decodeText(bytes, 0, 9));
    expect(web.toHex(bytes)).toBe(node.toHex(bytes));
    expect(web.byteLength(text)).toBe(node.byteLength(text));
    for (const encoding of ['hex', 'base64', 'base64url'] as const) {
      expect([...web.encodeText(bytes.toString(encoding), encoding)]).toEqual([...bytes]);
    }
  });
  fc.assert(agrees, { seed: 1 });
});

test('bytes are a Buffer where the host has that', () => {
  expect(Buffer.isBuffer(open('workerd with nodejs_compat').L.allocateBytes(1))).toBe(true);
});

test('values from another realm are of the same kinds', () => {
  const values = vm.runInNewContext(`[
    new TypeError(), new Date(), new Map(), new Set(), new WeakMap(), new Float32Array(1), new ArrayBuffer(1), /a/,
    new SharedArrayBuffer(1), new DataView(new ArrayBuffer(1)), Object(1), Object('a'), Object(1n), Object(Symbol()),
    Promise.resolve(), {}, [], null, undefined, 'a', 1, new (class extends Map { get [Symbol.toStringTag]() { return 'Own'; } })(),
    { [Symbol.toStringTag]: 'Map' }, { [Symbol.toStringTag]: 'Date' },
  ]`);
  for (const check of Object.keys(web.types)) {
    expect([check, values.map((value) => web.types[check](value))]).toEqual([
      check,
      values.map((value) => node.types[check](value)),
    ]);
  }
});

test('UUIDs are of version 4, and a digest tells near texts apart in its first digits', () => {
  expect(web.randomUUID()).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
  expect(new Set(['a/b', 'a:b', 'b/a', 'a/c'].map((text) => web.digest(text).slice(0, 12))).size).toBe(4);
});

describe('timers', () => {
  function hostWithClock() {
    const clock = { refuses: false, pending: new Map<number, () => void>(), ids: 0 };
    const { L } = open('bare edge', {
      setTimeout(action) {
        if (clock.refuses) throw new Error('Disallowed operation called within global scope');
        clock.pending.set(++clock.ids, action);
        return clock.ids;
      },
      clearTimeout: (id) => clock.pending.delete(id),
    });
    const tick = () => [...clock.pending].forEach(([id, action]) => clock.pending.delete(id) && action());
    return { L, clock, tick };
  }

  test('one that the host refuses outside a request starts with the next, unless it was cleared', () => {
    const { L, clock, tick } = hostWithClock();
    const fired: string[] = [];
    clock.refuses = true;
    L.setTimeout(() => fired.push('early'), 1).unref();
    L.clearTimeout(L.setTimeout(() => fired.push('cleared'), 1));
    clock.refuses = false;
    L.setTimeout((name) => fired.push(name), 1, 'late');
    tick();
    expect(fired).toEqual(['early', 'late']);
  });

  test('an interval repeats until its own action clears it', () => {
    const { L, tick } = hostWithClock();
    let count = 0;
    const timer = L.setInterval(() => ++count === 2 && L.clearInterval(timer), 1);
    for (let turn = 0; turn < 4; turn++) tick();
    expect(count).toBe(2);
  });
});

test("a call site is read from Firefox's and Safari's stacks too", () => {
  const site = open('browser').run((L) => {
    Error.captureStackTrace = (holder: any) => (holder.stack = 'pay@https://shop.example/@fs/cart.js:3:9\n@app.js:1:1');
    return L.captureCallSite(() => {});
  });
  expect(site).toEqual({ file: 'https://shop.example/@fs/cart.js', line: 3, column: 9, functionName: 'pay' });
});
