const QUOTATION = /\\Q([^]*?)(?:\\E|$)|\\[^]/g;
const COMMENTS = /(?:[ \t-\r]|#[^\n\r\x85\u2028\u2029]*)*/y;
const UNIX_COMMENTS = /(?:[ \t-\r]|#[^\n]*)*/y;

function escapeAll(text: string): string {
  return [...text].map((character) => `\\x{${character.codePointAt(0)!.toString(16)}}`).join('');
}

/** A place in a Java regular expression, and the inline flags in force there. */
export class Cursor {
  flags: ReadonlySet<string> = new Set();
  readonly #text: string;
  #at = 0;

  constructor(source: string) {
    this.#text = source.replace(QUOTATION, (escape, quoted?: string) =>
      quoted === undefined ? escape : escapeAll(quoted),
    );
  }

  /** Whether `text` comes next, past any comments. */
  sees(text: string): boolean {
    if (this.flags.has('x')) this.match(this.flags.has('d') ? UNIX_COMMENTS : COMMENTS);
    return this.#text.startsWith(text, this.#at);
  }

  /** Passes `text` if it comes next. */
  take(text: string): boolean {
    const isNext = this.sees(text);
    if (isNext) this.#at += text.length;
    return isNext;
  }

  get atEnd(): boolean {
    return this.sees('') && this.#at >= this.#text.length;
  }

  /** Passes what `sticky` matches at this very place. */
  match(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.#at;
    const match = sticky.exec(this.#text);
    if (match) this.#at = sticky.lastIndex;
    return match;
  }

  /** Passes one code point; undefined at the end. */
  next(): string | undefined {
    return this.match(/[^]/uy)?.[0];
  }
}
