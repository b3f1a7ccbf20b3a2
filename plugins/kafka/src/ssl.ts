import { TlsLoader, type TlsOptions } from 'logwright';
import type { ProducerProperties } from './producer-properties';

const FORMAT_ADVICE =
  'must be PEM or PKCS12; convert JKS with: ' +
  'keytool -importkeystore -srckeystore store.jks -destkeystore store.p12 -deststoretype PKCS12';

function locationOf(properties: ProducerProperties, store: 'keystore' | 'truststore'): string | undefined {
  const location = properties.text(`ssl.${store}.location`);
  const type = properties.text(`ssl.${store}.type`)?.toUpperCase() ?? (/\.jks$/i.test(location ?? '') ? 'JKS' : 'PEM');
  if (location && type !== 'PEM' && type !== 'PKCS12') properties.fail(`ssl.${store}.location`, FORMAT_ADVICE);
  return location || undefined;
}

/** Checks the `ssl.*` properties. Returns a function that reads the files which they name. */
export function readSsl(properties: ProducerProperties): () => TlsOptions {
  const text = (name: string): string | undefined => properties.text(`ssl.${name}`);
  const keys = {
    location: locationOf(properties, 'keystore'),
    pem: text('keystore.certificate.chain'),
    keyPem: text('keystore.key'),
    password: text('keystore.password'),
    keyPassword: text('key.password'),
  };
  const trust = {
    location: locationOf(properties, 'truststore'),
    pem: text('truststore.certificates'),
    password: text('truststore.password'),
  };
  const versions = text('enabled.protocols');
  const latest = properties.choice('ssl.protocol', ['TLS', 'TLSv1.2', 'TLSv1.3']);
  const loader = new TlsLoader({
    // A file takes the place of both texts.
    keyStore: keys.location ? { ...keys, keyPem: undefined } : keys.pem ? keys : undefined,
    trustStore: trust.location || trust.pem ? trust : undefined,
    verifyHostName: !/^(|none)$/i.test(text('endpoint.identification.algorithm') ?? 'https'),
    minVersion: versions === 'TLSv1.3' ? 'TLSv1.3' : undefined,
    maxVersion: latest === 'TLSv1.2' || versions?.includes('TLSv1.3') === false ? 'TLSv1.2' : undefined,
  });
  return () => loader.load();
}
