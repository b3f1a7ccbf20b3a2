// Node.js reads a PKCS #12 file only if it holds a private key, which a trust store does not. RFC 7292 has the format.

/** A DER value: its tag, and the bytes inside it. */
interface Value {
  readonly tag: number;
  readonly content: Buffer;
}

const INTEGER = 0x02;
const SEQUENCE = 0x30;

// Object identifiers, as the hexadecimal of their encoding.
const PLAIN_DATA = '2a864886f70d010701';
const CERTIFICATE_BAG = '2a864886f70d010c0a0103';
const PBES2 = '2a864886f70d01050d';
const DIGESTS: Readonly<Record<string, string>> = {
  '2a864886f70d0207': 'sha1',
  '2a864886f70d0208': 'sha224',
  '2a864886f70d0209': 'sha256',
  '2a864886f70d020a': 'sha384',
  '2a864886f70d020b': 'sha512',
};
const AES_BITS: Readonly<Record<string, number>> = {
  '608648016503040102': 128,
  '608648016503040116': 192,
  '60864801650304012a': 256,
};

const MAX_ITERATIONS = 5_000_000;
const MALFORMED = 'it is neither PEM nor PKCS12';
const OLD_CIPHER =
  'its cipher is obsolete; convert it with: openssl pkcs12 -legacy -nokeys -in store.p12 -out store.pem';

function membersOf({ content }: Pick<Value, 'content'>): Value[] {
  const members: Value[] = [];
  for (let at = 0; at < content.length;) {
    const tag = content[at++]!;
    let length = content[at++] ?? Infinity;
    if (length >= 0x80) {
      const size = length - 0x80;
      if (size < 1 || size > 4 || at + size > content.length) throw new Error(MALFORMED);
      length = content.readUIntBE(at, size);
      at += size;
    }
    if (at + length > content.length) throw new Error(MALFORMED);
    members.push({ tag, content: content.subarray(at, (at += length)) });
  }
  return members;
}

/** Goes down from `value`, taking the member with each index in turn. */
function memberAt(value: Pick<Value, 'content'>, index: number, ...further: number[]): Value {
  const member = membersOf(value)[index];
  if (!member) throw new Error(MALFORMED);
  return further.reduce((parent, next) => memberAt(parent, next), member);
}

/** The identifier that a structure begins with. */
function kindOf(value: Value): string {
  return memberAt(value, 0).content.toString('hex');
}

function decrypt(encrypted: Value, password: string): Value {
  const scheme = memberAt(encrypted, 1);
  if (kindOf(scheme) !== PBES2) throw new Error(OLD_CIPHER);
  const derivation = memberAt(scheme, 1, 0, 1);
  const cipher = memberAt(scheme, 1, 1);
  const hmac = membersOf(derivation).find(({ tag }) => tag === SEQUENCE);
  const digest = hmac ? DIGESTS[kindOf(hmac)] : 'sha1';
  const bits = AES_BITS[kindOf(cipher)];
  if (!digest || !bits) throw new Error(OLD_CIPHER);
  const count = memberAt(derivation, 1);
  const iterations = parseInt(count.content.toString('hex'), 16);
  if (count.tag !== INTEGER || !(iterations >= 1 && iterations <= MAX_ITERATIONS)) throw new Error(MALFORMED);
  const { createDecipheriv, pbkdf2Sync } = process.getBuiltinModule('node:crypto');
  const key = pbkdf2Sync(password, memberAt(derivation, 0).content, iterations, bits / 8, digest);
  try {
    const decipher = createDecipheriv(`aes-${bits}-cbc`, key, memberAt(cipher, 1).content);
    const content = Buffer.concat([decipher.update(memberAt(encrypted, 2).content), decipher.final()]);
    return memberAt({ content }, 0);
  } catch (cause) {
    throw new Error('the password is wrong', { cause });
  }
}

/** The certificates in a PKCS #12 file, each as PEM. */
export function certificatesInPkcs12(file: Buffer, password: string): string[] {
  const { X509Certificate } = process.getBuiltinModule('node:crypto');
  const sections = membersOf(memberAt({ content: file }, 0, 1, 1, 0, 0));
  return sections
    .map((each) => (kindOf(each) === PLAIN_DATA ? memberAt(each, 1, 0, 0) : decrypt(memberAt(each, 1, 0, 1), password)))
    .flatMap(membersOf)
    .filter((bag) => kindOf(bag) === CERTIFICATE_BAG)
    .map((bag) => new X509Certificate(memberAt(bag, 1, 0, 1, 0).content).toString());
}
