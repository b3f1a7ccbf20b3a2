import { lazy } from '#lazy';
import type { Filter } from '../../filters/filter';
import type { Layout } from '../../layouts/layout';
import type { ConfigurationForBuilder, Nullable, StaticFactory } from '../../registry/builder-types';
import { parsePermissions } from './permissions';
import { option } from '../../registry/option';
import { plugin } from '../../registry/plugin-registry';
import { OptionError } from '../../registry/resolve-options';
import { Appender } from '../../appenders/appender';
import { BufferedAppender } from '../../appenders/destinations/buffered-appender';
import type { FileOutput, OutputSettings } from './file-output';
import { resolveFromBase } from '../../system/base-folder';

/** What File and RollingFile have in common. */
export const fileOptions = {
  append: option.boolean({ default: true, description: 'If false, the file is emptied at start-up.' }),
  createOnDemand: option.boolean({
    default: false,
    description: 'Creates the file only when there is an event for it.',
  }),
  filePermissions: option.string({ description: 'The POSIX permissions of the files, as rw-r----- or 640.' }),
  fileOwner: option.unsupported('files belong to the user that runs the process'),
  fileGroup: option.unsupported("set the folder's setgid bit to choose the group"),
  locking: option.unsupported('each write is one atomic append, which needs no lock', false),
  advertise: option.unsupported('there are no advertisers', false),
  advertiseUri: option.unsupported('there are no advertisers'),
};

/** The mode that `filePermissions` names. */
export function modeOf(permissions: string | undefined): number | undefined {
  if (!permissions) return undefined;
  const mode = parsePermissions(permissions.trim());
  if (mode === undefined)
    throw new OptionError('filePermissions', `must be like rw-r----- or 640, not "${permissions}"`);
  return mode;
}

/** The options of `FileAppender`. */
const fileAppenderOptions = {
  fileName: option.path({ required: true, description: 'The file. Missing folders are created.' }),
  ...fileOptions,
};

/** The arguments of Log4j's `createAppender`, which gives flags and numbers as text. */
type FileArguments = [
  fileName: string,
  append: Nullable<string | boolean>,
  locking: Nullable<string | boolean>,
  name: string,
  immediateFlush?: Nullable<string | boolean>,
  ignoreExceptions?: Nullable<string | boolean>,
  bufferedIo?: Nullable<string | boolean>,
  bufferSize?: Nullable<string | number>,
  layout?: Nullable<Layout>,
  filter?: Nullable<Filter>,
  advertise?: Nullable<string | boolean>,
  advertiseUri?: Nullable<string>,
  configuration?: Nullable<ConfigurationForBuilder>,
];

function createAppender(...args: FileArguments): FileAppender {
  const [fileName, append, locking, name, immediateFlush, ignoreExceptions, bufferedIo, bufferSize, ...rest] = args;
  const [layout, filter, advertise, advertiseUri, configuration] = rest;
  return FileAppender.newBuilder()
    .withFileName(fileName)
    .withAppend(append)
    .withLocking(locking)
    .withName(name)
    .withImmediateFlush(immediateFlush)
    .withIgnoreExceptions(ignoreExceptions)
    .withBufferedIo(bufferedIo)
    .withBufferSize(bufferSize)
    .withLayout(layout)
    .withFilter(filter)
    .withAdvertise(advertise)
    .withAdvertiseUri(advertiseUri || null)
    .withConfiguration(configuration)
    .build();
}

/** Writes to a file. */
@plugin({
  name: 'File',
  aliases: ['RandomAccessFile'],
  category: Appender.CATEGORY,
  options: fileAppenderOptions,
  description: 'Writes to a file.',
})
export class FileAppender extends BufferedAppender<typeof fileAppenderOptions> {
  /** Log4j's positional factory. */
  static createAppender: StaticFactory<FileArguments, FileAppender> = createAppender;

  /** Absolute, so that a later `process.chdir` does not move the log. */
  readonly fileName: string = resolveFromBase(this.options.fileName);
  readonly #settings: OutputSettings = {
    name: this.name,
    layout: this.layout,
    mode: modeOf(this.options.filePermissions),
  };
  #output: FileOutput | undefined = undefined;

  override start(): void {
    const output = new lazy.file.FileOutput(this.fileName, this.#settings, !this.options.append);
    try {
      if (!this.options.createOnDemand) output.open();
    } catch (error) {
      output.close(false);
      throw error;
    }
    this.#output = output;
    super.start();
  }

  override stop(): void {
    void super.stop();
    const output = this.#output;
    this.#output = undefined;
    output?.close(true);
  }

  protected write(bytes: Buffer, length: number): void {
    if (this.#output !== undefined) return this.#output.write(bytes, length);
    // An appender that is not running keeps nothing open, and still loses nothing.
    const output = new lazy.file.FileOutput(this.fileName, this.#settings);
    try {
      output.write(bytes, length);
    } finally {
      output.close(false);
    }
  }
}
