import type { SecureContext, SecureContextOptions } from 'node:tls';
import { lazy } from '#lazy';
import { basename, pathOfUrl } from '#platform';
import type { TlsKeyStore, TlsSettings, TlsStore } from '../../http/settings';
import { StatusLogger } from '../../status/status-logger';
import { resolveFromBase } from '../../system/base-folder';

/** Options for `tls.connect`, an `https.Agent`, or a library that passes them on. */
export interface TlsOptions {
  /** The keys, the trust and the versions. */
  readonly secureContext: SecureContext;
  /** Present if the host's name is not to be checked. */
  readonly checkServerIdentity?: () => undefined;
}

const JAVA_STORE_MAGIC = ['feedfeed', 'cececece'];
/** PKCS12 is one ASN.1 sequence. */
const PKCS12_FIRST_BYTE = 0x30;

function resolve(location: string | undefined): string | undefined {
  if (!location) return undefined;
  return resolveFromBase(location.startsWith('file:/') ? pathOfUrl(location) : location.replace(/^file:/, ''));
}

function withFullPaths(store: TlsKeyStore): TlsKeyStore {
  const [location, keyLocation, passwordFile] = [store.location, store.keyLocation, store.passwordFile].map(resolve);
  return { ...store, location, keyLocation, passwordFile };
}

function isPem(bytes: Buffer): boolean {
  return bytes.includes('-----BEGIN ');
}

/** In an attribute, a variable or a properties file, PEM loses its line breaks, and OpenSSL needs them. */
function withLineBreaks(pem: string): string {
  return pem.replace(
    /(-----BEGIN [\w ]+-----)([^-]*)(-----END [\w ]+-----)\s*/g,
    (_, begin: string, body: string, end: string) => `${begin}\n${body.trim().replace(/\s+/g, '\n')}\n${end}\n`,
  );
}

function contentOf(location: string | undefined, pem = ''): Buffer {
  if (!location) {
    const bytes = Buffer.from(withLineBreaks(pem));
    if (!isPem(bytes)) throw new Error('its text must be PEM');
    return bytes;
  }
  const bytes = process.getBuiltinModule('node:fs').readFileSync(location);
  if (JAVA_STORE_MAGIC.includes(bytes.toString('hex', 0, 4))) {
    throw new Error(
      'it is a JKS store, which only Java reads; convert it with: ' +
        'keytool -importkeystore -srckeystore store.jks -destkeystore store.p12 -deststoretype PKCS12',
    );
  }
  if (isPem(bytes) || bytes[0] === PKCS12_FIRST_BYTE) return bytes;
  throw new Error(`${basename(location)} is not a PEM file, nor PKCS12`);
}

function passwordOf({ password, passwordEnvironmentVariable: variable, passwordFile }: TlsStore): string | undefined {
  if (variable && process.env[variable] === undefined) throw new Error(`the variable ${variable} is not set`);
  const inFile = passwordFile && process.getBuiltinModule('node:fs').readFileSync(passwordFile, 'utf8');
  const secret = inFile?.split(/\r?\n/)[0] || (variable && process.env[variable]) || password;
  if (secret) StatusLogger.conceal(secret);
  return secret;
}

function keysOf(store: TlsKeyStore): SecureContextOptions {
  const { location, pem, keyLocation, keyPem, keyPassword } = store;
  const bytes = contentOf(location, pem);
  const password = passwordOf(store);
  // An empty passphrase keeps OpenSSL from asking for one at the terminal.
  if (!isPem(bytes)) return { pfx: bytes, passphrase: password ?? keyPassword ?? '' };
  const key = keyLocation || keyPem ? contentOf(keyLocation, keyPem) : bytes;
  return { cert: bytes, key, passphrase: keyPassword ?? password ?? '' };
}

function trustOf(store: TlsStore): SecureContextOptions {
  const bytes = contentOf(store.location, store.pem);
  const ca = isPem(bytes)
    ? (bytes.toString().match(/-----BEGIN (?:\w+ )?CERTIFICATE-----[^-]+-----END [\w ]+-----/g) ?? [])
    : lazy.nodeHttp.certificatesInPkcs12(bytes, passwordOf(store) ?? '');
  if (ca.length === 0) throw new Error('it holds no certificate');
  // A store may hold an intermediate authority or the server's own certificate, as in Java.
  return { ca, allowPartialTrustChain: true };
}

/** Tries the store by itself, so that the error can name the one at fault. */
function read(
  name: string,
  store: TlsKeyStore | undefined,
  parse: (store: TlsKeyStore) => SecureContextOptions,
): SecureContextOptions | undefined {
  if (!store) return undefined;
  try {
    const options = parse(store);
    process.getBuiltinModule('node:tls').createSecureContext(options);
    return options;
  } catch (cause) {
    const reason = (cause as Error).message.replace(/.*(mac verify failure|bad decrypt)/, 'the password is wrong');
    throw new Error(`cannot read the ${name}${store.location ? ` ${store.location}` : ''}: ${reason}`, { cause });
  }
}

/** Reads a client's key store and trust store, for an appender that makes TLS connections. It needs Node.js. */
export class TlsLoader {
  readonly #settings: TlsSettings;

  /** Works out the paths and reads nothing. Call it in the appender's constructor, where relative paths have a base. */
  constructor({ keyStore, trustStore, ...rest }: TlsSettings = {}) {
    this.#settings = {
      ...rest,
      keyStore: keyStore && withFullPaths(keyStore),
      trustStore: trustStore && withFullPaths(trustStore),
    };
  }

  /** Reads the stores as they are now. Throws an error that names the one at fault. */
  load(): TlsOptions {
    const { keyStore, trustStore, minVersion, maxVersion, verifyHostName = true } = this.#settings;
    const secureContext = process.getBuiltinModule('node:tls').createSecureContext({
      ...read('KeyStore', keyStore, keysOf),
      ...read('TrustStore', trustStore, trustOf),
      minVersion,
      maxVersion,
    });
    return verifyHostName ? { secureContext } : { secureContext, checkServerIdentity: () => undefined };
  }
}
