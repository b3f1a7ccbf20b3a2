import { bytesOf } from '../../io/byte-buffer';
import { LogFile } from './log-file';
import { emptyOncePerRun } from './sharing/empty-once';
import type { Layout } from '../../layouts/layout';
import { StatusLogger } from '../../status/status-logger';

export interface OutputSettings {
  /** The appender's, for messages. */
  readonly name: string;
  readonly layout: Layout;
  readonly mode: number | undefined;
}

/** One appender's hold on a file, which it frames with its layout's header and footer. The caller must `close` it. */
export class FileOutput {
  readonly file: LogFile;
  readonly #settings: OutputSettings;
  #truncatePending: boolean;

  /** `truncate` empties the file when it is first opened, unless this thread or a sibling has used it before. */
  constructor(path: string, settings: OutputSettings, truncate = false) {
    this.file = LogFile.acquire(path);
    this.#settings = settings;
    this.#truncatePending = truncate && !this.file.hasOtherUsers && !this.file.wasUsedBefore;
  }

  /** Whether the file holds no more than a header. */
  get isEmpty(): boolean {
    return this.file.size <= this.#encode(this.#settings.layout.getHeader()).length;
  }

  open(): void {
    const truncates = this.#truncatePending && !this.file.opened;
    this.file.open(this.#settings.mode);
    if (truncates) emptyOncePerRun(this.file);
    this.#truncatePending = false;
    if (this.file.size === 0) this.#writeFrame(this.#settings.layout.getHeader());
  }

  write(bytes: Buffer, length: number): void {
    const { file } = this;
    file.followPathCheaply();
    if (file.opened === undefined || file.size === 0) this.open();
    file.write(bytes, length);
  }

  /** It goes to the open file, wherever that has been moved, and does not count as a change to it. */
  writeFooter(): void {
    const footer = this.#settings.layout.getFooter();
    if (!footer || !this.file.opened) return;
    const { mtimeMs } = this.file.stat();
    this.#writeFrame(footer);
    this.file.setModified(mtimeMs);
  }

  /** The last appender to leave a file writes the footer. */
  close(withFooter: boolean): void {
    try {
      if (!withFooter || this.file.hasOtherUsers) return;
      this.file.followPath();
      this.writeFooter();
    } finally {
      this.file.release();
    }
  }

  #encode(text: string): Buffer {
    return bytesOf((out) => text && this.#settings.layout.encodeText(text, out));
  }

  #writeFrame(text: string): void {
    if (!text) return;
    try {
      const bytes = this.#encode(text);
      this.file.write(bytes, bytes.length);
    } catch (error) {
      // What stops a header stops the events too, and is reported for them.
      StatusLogger.debug(`Appender "${this.#settings.name}" failed to write a header or footer`, error);
    }
  }
}
