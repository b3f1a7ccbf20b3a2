/** A file of certificates or keys, in PEM or PKCS12, or PEM given as text. The content decides the format. */
export interface TlsStore {
  /** A path or a `file:` URL. A relative path starts where the configuration's other paths do. */
  readonly location?: string | undefined;
  /** PEM text, used if there is no `location`. It may have lost its line breaks. */
  readonly pem?: string | undefined;
  /** The password of the store. */
  readonly password?: string | undefined;
  /** The environment variable that holds the password. */
  readonly passwordEnvironmentVariable?: string | undefined;
  /** The file whose first line is the password. */
  readonly passwordFile?: string | undefined;
}

/** A client's certificate and private key. */
export interface TlsKeyStore extends TlsStore {
  /** The PEM file of the private key, if it is not with the certificate. */
  readonly keyLocation?: string | undefined;
  /** The private key as PEM text, if it is not with the certificate. */
  readonly keyPem?: string | undefined;
  /** The password of a PEM key, if it is not that of the store. */
  readonly keyPassword?: string | undefined;
}

/** How a client secures its connections. With nothing set, it trusts what Node.js trusts and checks the host's name. */
export interface TlsSettings {
  /** The certificates to trust, in place of those that Node.js trusts. */
  readonly trustStore?: TlsStore | undefined;
  /** What to show to a server that asks for a certificate. */
  readonly keyStore?: TlsKeyStore | undefined;
  /** Whether the certificate must name the server's host. The default is true. */
  readonly verifyHostName?: boolean | undefined;
  /** The oldest version to allow. */
  readonly minVersion?: 'TLSv1.2' | 'TLSv1.3' | undefined;
  /** The newest version to allow. */
  readonly maxVersion?: 'TLSv1.2' | 'TLSv1.3' | undefined;
}

/** Where an `HttpClient` sends, and how. */
export interface HttpSettings {
  /** A user and a password in it are sent as basic authentication. In a browser it may be a path on the page's site. */
  readonly url: string;
  /** Added to the path of `url`, unless that already ends in it. */
  readonly path?: string | undefined;
  /** The default is POST. */
  readonly method?: string | undefined;
  /** The headers of every request. Their values are kept out of status messages. */
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** How requests are compressed. The default is none. */
  readonly compression?: 'none' | 'gzip' | undefined;
  /** The URL of a proxy, or `none`. The default is what HTTP_PROXY, HTTPS_PROXY and NO_PROXY say. */
  readonly proxy?: string | undefined;
  /** For an https: URL. */
  readonly tls?: TlsSettings | undefined;
  /** The milliseconds that connecting may take. The default is no limit. */
  readonly connectTimeout?: number | undefined;
  /** The milliseconds from then until the answer's status. The default is no limit. */
  readonly readTimeout?: number | undefined;
  /** The milliseconds from a 2xx status until the end of its body. The default is no limit. */
  readonly bodyTimeout?: number | undefined;
  /** The most bytes of an answer to read. The default is 4 MiB. */
  readonly maxAnswerSize?: number | undefined;
}
