import { option, OptionError, type OptionValues, type TlsSettings } from 'logwright';

const JVM_ONLY = option.unsupported('it applies only to the JVM');

const storeOptions = {
  location: option.path({ required: true, description: 'The file.' }),
  type: option.string({ description: 'PEM or PKCS12. The content of the file decides; JKS cannot be read.' }),
  password: option.string({ secret: true, description: 'The password of the file.' }),
  passwordEnvironmentVariable: option.string({ description: 'The environment variable that holds the password.' }),
  passwordFile: option.path({ description: 'The file whose first line is the password.' }),
};

const keyStoreOptions = {
  ...storeOptions,
  keyLocation: option.path({ description: 'The PEM file of the private key, if it is not with the certificate.' }),
  keyManagerFactoryAlgorithm: JVM_ONLY,
};

const trustStoreOptions = { ...storeOptions, trustManagerFactoryAlgorithm: JVM_ONLY };

const sslOptions = {
  protocol: option.choice(['TLS', 'SSL', 'TLSv1', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3'], {
    default: 'TLS',
    description: 'TLSv1.3 allows only that version. The others allow what Node.js does: 1.2 and later.',
  }),
  verifyHostName: option.boolean({
    default: true,
    description: "Whether the certificate must name the server's host.",
  }),
  keyStore: option.group('KeyStore', keyStoreOptions, { description: "The client's certificate and private key." }),
  trustStore: option.group('TrustStore', trustStoreOptions, {
    description: 'The certificates to trust, in place of those that Node.js trusts.',
  }),
};

export const sslOption = option.group('Ssl', sslOptions, { description: 'The keys and the trust for TLS.' });

export type SslSettings = OptionValues<typeof sslOptions>;
type StoreSettings = OptionValues<typeof storeOptions>;

const JKS_ADVICE =
  'is a JKS store, which only Java reads; convert it with: ' +
  'keytool -importkeystore -srckeystore store.jks -destkeystore store.p12 -deststoretype PKCS12';

function problemWith({ location, type, ...passwords }: StoreSettings): string | undefined {
  const { password, passwordEnvironmentVariable, passwordFile } = passwords;
  if (type ? /^(jks|jceks)$/i.test(type.trim()) : /\.jks$/i.test(location)) return JKS_ADVICE;
  if (type && !/^(pem|pkcs12)$/i.test(type.trim())) return `must have the type PEM or PKCS12, not "${type}"`;
  if (/^class(path|loader):/i.test(location)) return 'must be a file: there is no class path';
  if ([password, passwordEnvironmentVariable, passwordFile].filter(Boolean).length > 1) {
    return 'may have only one of password, passwordEnvironmentVariable and passwordFile';
  }
  return undefined;
}

/** What `<Ssl>` asks for. Throws an `OptionError` for what is wrong before any file has been read. */
export function tlsSettingsOf(ssl: SslSettings | undefined, verifyHostName = true): TlsSettings {
  const { keyStore, trustStore, protocol } = ssl ?? {};
  for (const [element, store] of Object.entries({ KeyStore: keyStore, TrustStore: trustStore })) {
    const problem = store && problemWith(store);
    if (problem) throw new OptionError('Ssl', `${element} ${store.location} ${problem}`);
  }
  return {
    keyStore,
    trustStore,
    minVersion: protocol === 'TLSv1.3' ? protocol : undefined,
    verifyHostName: verifyHostName && (ssl?.verifyHostName ?? true),
  };
}
