import { readFileSync } from 'node:fs';
import '@logwright/network';
import fc from 'fast-check';
import { logTo } from '../../../test/support/appender-under-test';
import { makeCertificates, STORE_PASSWORD } from '../../../test/support/certificates';
import { waitUntil } from '../../../test/support/child';
import { scratchFolder } from '../../../test/support/scratch';
import { certificatesInPkcs12 } from '../../../packages/core/src/node/tls/pkcs12';
import { host, httpReceiver, MESSAGE_ONLY, octetCountedRecords, tcpReceiver } from './support/receivers';

const { file, text, identity } = makeCertificates();
const TrustStore = { location: file('ca.pem') };
const folder = scratchFolder({ password: `${STORE_PASSWORD}\n`, 'both.pem': text('client.key') + text('client.pem') });

describe.each(['Socket', 'Http'])('%s', (type) => {
  async function sendTo(secure: object, options: object) {
    const server = await (type === 'Http' ? httpReceiver : tcpReceiver)({ secure });
    const target = 'url' in server ? { url: server.url } : { host, port: server.port, protocol: 'SSL' };
    const { log, context, status, counters } = logTo(type, { ...target, maxRetries: 0, ...MESSAGE_ONLY, ...options });
    log.info('hello');
    await context.stop();
    if (counters().written) await waitUntil(server.text);
    return { received: server.text(), status: status.join('\n'), written: counters().written };
  }
  const delivered = { received: 'hello\n', status: '', written: 1 };
  const refused = (reason: RegExp) => ({ received: '', status: expect.stringMatching(reason), written: 0 });

  test('does not trust an unknown authority', async () => {
    expect(await sendTo(identity('server'), {})).toEqual(refused(/certificate/));
  });

  test('checks the host name unless told not to', async () => {
    expect(await sendTo(identity('elsewhere'), { Ssl: { TrustStore } })).toEqual(refused(/altnames/));
    const lax =
      type === 'Http' ? { verifyHostname: false, Ssl: { TrustStore } } : { Ssl: { TrustStore, verifyHostName: false } };
    expect(await sendTo(identity('elsewhere'), lax)).toEqual(delivered);
  });

  test('still checks the authority when it does not check the name', async () => {
    expect(await sendTo(identity('server'), { Ssl: { verifyHostName: false } })).toEqual(refused(/certificate/));
  });

  test.each([
    ['PEM', TrustStore],
    ["the server's own certificate", { location: `file://${file('server.pem')}` }],
    ['PKCS12', { location: file('trust.p12'), type: 'PKCS12', password: STORE_PASSWORD }],
    ['PKCS12 with no password', { location: file('open.p12') }],
  ])('trusts a store of %s', async (_, store) => {
    expect(await sendTo(identity('server'), { Ssl: { TrustStore: store } })).toEqual(delivered);
  });

  test.each([
    ['PKCS12', { location: file('client.p12'), passwordFile: `${folder}/password` }],
    ['one PEM file', { location: `${folder}/both.pem`, type: 'PEM' }],
    ['two PEM files', { location: file('client.pem'), keyLocation: file('client.key') }],
  ])('shows a client certificate from %s', async (_, KeyStore) => {
    expect(await sendTo({ ...identity('server'), requestCert: true }, { Ssl: { TrustStore, KeyStore } })).toEqual(
      delivered,
    );
  });

  test('does not count as written what a server refuses for want of one', async () => {
    expect(await sendTo({ ...identity('server'), requestCert: true }, { Ssl: { TrustStore } })).toEqual(
      refused(/1 event/),
    );
  });

  test('can insist on TLS 1.3', async () => {
    const old = { ...identity('server'), maxVersion: 'TLSv1.2' };
    expect(await sendTo(old, { Ssl: { TrustStore, protocol: 'TLSv1.3' } })).toEqual(refused(/protocol version/));
  });

  test.each([
    [{ KeyStore: { location: 'keys', type: 'JKS' } }, 'keytool -importkeystore'],
    [{ TrustStore: { location: 'trust.jks' } }, 'keytool -importkeystore'],
    [{ TrustStore: { location: file('java.store') } }, 'keytool -importkeystore'],
    [{ TrustStore: { location: file('missing') } }, /cannot read the TrustStore .*ENOENT/],
    [{ TrustStore: { location: file('client.key') } }, 'it holds no certificate'],
    [{ TrustStore: { location: file('old.p12'), password: STORE_PASSWORD } }, 'its cipher is obsolete'],
    [{ TrustStore: { location: file('trust.p12'), password: 'mistaken' } }, 'the password is wrong'],
    [{ KeyStore: { location: file('client.p12'), password: 'mistaken' } }, 'the password is wrong'],
    [{ KeyStore: { location: file('client.p12'), passwordEnvironmentVariable: 'NO_SUCH' } }, 'NO_SUCH is not set'],
  ])('says what is wrong with store %#', async (Ssl, message) => {
    await expect(sendTo(identity('server'), { Ssl })).rejects.toThrow(message);
  });
});

test('an Ssl element is enough to make Syslog use TLS, with the framing of RFC 5425', async () => {
  const server = await tcpReceiver({ secure: identity('server') });
  const options = { host, port: server.port, format: 'RFC5424', newLine: true, Ssl: { TrustStore } };
  const { log, context, counters } = logTo('Syslog', options);
  for (let index = 0; index < 20_000; index++) log.info('#{}#', index);
  await context.stop();
  await waitUntil(() => server.text().endsWith('#19999#'));
  expect([octetCountedRecords(server.bytes()).length, counters().written]).toEqual([20_000, 20_000]);
});

test('a damaged PKCS12 file gives certificates or an error, and never a hang', () => {
  const sound = readFileSync(file('open.p12'));
  expect(certificatesInPkcs12(sound, '')).toEqual([text('ca.pem')]);
  const property = fc.property(fc.nat(120), fc.nat(255), (at, byte) => {
    const damaged = Buffer.from(sound).fill(byte, at, at + 1);
    try {
      return certificatesInPkcs12(damaged, '').length <= 1;
    } catch (error) {
      return /neither PEM nor PKCS12|obsolete|^error:/.test((error as Error).message);
    }
  });
  fc.assert(property, { seed: 12, numRuns: 500 });
});
