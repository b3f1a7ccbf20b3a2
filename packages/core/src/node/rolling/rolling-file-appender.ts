import { basename, dirname } from 'node:path';
import { lazy } from '#lazy';
import { Appender } from '../../appenders/appender';
import { BufferedAppender } from '../../appenders/destinations/buffered-appender';
import { fileOptions, modeOf } from '../file/file-appender';
import type { LogEvent } from '../../events/log-event';
import { type ConfigurationScope, scopeOption } from '../../lookups/scope';
import { option } from '../../registry/option';
import { plugin } from '../../registry/plugin-registry';
import { OptionError } from '../../registry/resolve-options';
import { messageOf } from '../../values/kinds';
import type { FilePattern } from './archives/file-pattern';
import { CompositeTriggeringPolicy } from './policies/composite-triggering-policy';
import { givePattern } from './policies/pattern-listeners';
import { TriggeringPolicy } from './policies/triggering-policy';
import type { Roller } from './roller';
import type { RollingSetup } from './setup';
import { DefaultRolloverStrategy } from './strategies/default-rollover-strategy';
import { DirectWriteRolloverStrategy } from './strategies/direct-write-rollover-strategy';
import { RolloverStrategy } from './strategies/rollover-strategy';
import { resolveFromBase } from '../../system/base-folder';

/** The options of `RollingFileAppender`. */
const rollingFileAppenderOptions = {
  fileName: option.path({ description: 'The live file. Without it, events go straight to the files of filePattern.' }),
  filePattern: option.path({
    required: true,
    description: 'The names of the archives, with %d for a date and %i for an index. A final .gz or .zip compresses.',
  }),
  policy: option.element(TriggeringPolicy, {
    required: true,
    combine: (policies: TriggeringPolicy[]): TriggeringPolicy => new CompositeTriggeringPolicy({ policies }),
    description: 'When to roll over. Several act as Policies.',
  }),
  strategy: option.element(RolloverStrategy, {
    description:
      'How archives are numbered. The default is DefaultRolloverStrategy, or direct writing with no fileName.',
  }),
  keep: option.string({ description: 'The archives to keep: a number of them, as 10, or an age, as 30d.' }),
  maxTotalSize: option.size({ description: 'The most that the archives may take together; the oldest are deleted.' }),
  shared: option.boolean({
    description: 'Whether other processes or threads write the file too. By default that is detected.',
  }),
  ...fileOptions,
  scope: scopeOption,
};

const COMPRESSED = /\.(gz|zip|bz2|xz|zst|deflate|pack200)$/i;

function parsePattern(name: string, text: string, extension: string, scope: ConfigurationScope): FilePattern {
  try {
    return new lazy.rolling.FilePattern(text, extension, scope);
  } catch (error) {
    throw new OptionError(name, `is not valid: ${messageOf(error)}`);
  }
}

function archivePattern(text: string, scope: ConfigurationScope): FilePattern {
  const [extension = ''] = COMPRESSED.exec(text) ?? [];
  const isKnown = !extension || lazy.rolling.COMPRESSIONS.has(extension.toLowerCase());
  if (!isKnown) scope.warn(`archives cannot be compressed as ${extension}, so they will be .gz`, 'filePattern');
  return parsePattern('filePattern', text.replace(COMPRESSED, ''), isKnown ? extension : '.gz', scope);
}

function strategyFor(fileName: string | undefined, given: RolloverStrategy | undefined): RolloverStrategy {
  const isDirect = fileName === undefined;
  if (!given) return isDirect ? new DirectWriteRolloverStrategy() : new DefaultRolloverStrategy();
  if (given.writesDirectly === isDirect) return given;
  throw new OptionError(
    'fileName',
    `${isDirect ? 'is required unless' : 'must be left out when'} the strategy is DirectWriteRolloverStrategy`,
  );
}

/** Writes to a file, and rolls it over into archives by size or time. */
@plugin({
  name: 'RollingFile',
  aliases: ['RollingRandomAccessFile'],
  category: Appender.CATEGORY,
  options: rollingFileAppenderOptions,
  description: 'Writes to a file, and rolls it over into archives by size or time.',
})
export class RollingFileAppender extends BufferedAppender<typeof rollingFileAppenderOptions> {
  /** Absolute, so that a later `process.chdir` does not move the log. Undefined if the strategy writes directly. */
  readonly fileName: string | undefined = this.options.fileName && resolveFromBase(this.options.fileName);
  readonly #setup = this.#assemble();
  #roller: Roller | undefined = undefined;
  #lastEventTime = 0;

  override start(): void {
    const roller = this.#createRoller();
    try {
      roller.start();
    } catch (error) {
      roller.close();
      throw error;
    }
    this.#roller = roller;
    super.start();
  }

  override append(event: LogEvent): void {
    const roller = this.#roller;
    if (roller === undefined) return this.#appendWhileStopped(event);
    if (roller.mayBeDue(event.time, this.bufferedBytes)) roller.prepareFor(event, this.bufferedBytes);
    this.#lastEventTime = event.time;
    super.append(event);
  }

  /** Also waits for the compression and the deletions that are due. */
  override flush(): void | Promise<void> {
    void super.flush();
    this.#roller?.catchUp();
    return this.#setup.housekeeper.finished;
  }

  override stop(): void | Promise<void> {
    void super.stop();
    const roller = this.#roller;
    this.#roller = undefined;
    roller?.close();
    return this.#setup.housekeeper.finished;
  }

  protected write(bytes: Buffer, length: number): void {
    this.#roller!.write(bytes, length, this.#lastEventTime);
  }

  /** An appender that is not running keeps nothing open, and still loses nothing. */
  #appendWhileStopped(event: LogEvent): void {
    const roller = (this.#roller = this.#createRoller());
    try {
      this.append(event);
    } finally {
      this.#roller = undefined;
      roller.close();
    }
  }

  #createRoller(): Roller {
    return new lazy.rolling.Roller(this.#setup, () => void super.flush());
  }

  #assemble(): RollingSetup {
    const { name, layout, fileName } = this;
    const { policy, shared, append, createOnDemand, scope } = this.options;
    const pattern = archivePattern(this.options.filePattern, scope);
    givePattern(policy, pattern);
    const strategy = strategyFor(fileName, this.options.strategy);
    const retention = lazy.rolling.retentionOf(this.options.keep, this.options.maxTotalSize);
    // Helper files stand beside the real file, so that it can be set aside there by a rename.
    const realFile = fileName && (lazy.file.followLinks(fileName) ?? fileName);
    const claims = realFile
      ? new lazy.file.Claims(dirname(realFile), basename(realFile))
      : new lazy.file.Claims(pattern.folder, pattern.id);
    const archives = new lazy.rolling.Archives(pattern, strategy, claims, retention !== undefined);
    const temporary = archives.settings.tempCompressedFilePattern;
    const temporaryPattern = temporary ? parsePattern('tempCompressedFilePattern', temporary, '', scope) : undefined;
    const packer = new lazy.rolling.Packer(archives, claims, temporaryPattern);
    const transfer = new lazy.rolling.Transfer(archives, claims);
    const housekeeper = new lazy.rolling.Housekeeper({ name, archives, claims, packer, transfer, retention });
    const mode = modeOf(this.options.filePermissions);
    return {
      name,
      layout,
      mode,
      fileName,
      shared,
      append,
      createOnDemand,
      policy,
      archives,
      transfer,
      claims,
      housekeeper,
    };
  }
}
