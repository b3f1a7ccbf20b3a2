import { join, parse, resolve, sep } from 'node:path';
import { entriesIn } from '../../file/folders';
import { asFileNamePart } from '../../../lookups/file-name-part';
import type { ConfigurationScope } from '../../../lookups/scope';
import { DateFormat } from '../../../time/date-format';
import { parseDatePattern } from '../../../time/date-pattern';
import { shapeOf } from './date-shape';

type DatePart = { readonly date: DateFormat; readonly isLookup: boolean };
type IndexPart = { readonly print: (index: number) => string; readonly shape: string };
type Part = string | DatePart | IndexPart;

/** A file whose name fits the pattern. */
export interface PatternMatch {
  readonly path: string;
  readonly index: number;
  readonly isCompressed: boolean;
  /** The same for the files that differ only in their index. */
  readonly period: string;
}

const TOKEN = /%%|%(-?\d{0,2})(?:index|i)|%(?:date|d)(?:\{([^}]*)\})?(?:\{([^}]*)\})?|\$\{date:([^${}]*)\}|%/gi;
/** Stands for a part while the path is made absolute. No path can hold it. */
const HOLE = '\0';
const SEPARATOR = sep === '/' ? /\// : /[\\/]/;
/** Longer numbers are more likely to be the dates of another log. */
const DIGITS = '\\d{1,7}';
/** What tells files apart when the pattern has no %i: nothing for the first, and then .1, .2 and so on. */
const IMPLICIT_INDEX: IndexPart = { print: (index) => (index > 0 ? `.${index}` : ''), shape: `(?:\\.${DIGITS})?` };

function escape(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

function indexPart(padding: string): IndexPart {
  const width = Math.abs(Number(padding) || 0);
  const fill = padding.startsWith('0') ? '0' : ' ';
  const print = (index: number): string =>
    padding.startsWith('-') ? String(index).padEnd(width) : String(index).padStart(width, fill);
  return { print, shape: ` *(?:${DIGITS}|\\d{${Math.max(width, 1)}}) *` };
}

function parseParts(text: string, scope: ConfigurationScope): Part[] {
  if (text.includes(HOLE)) throw new Error('a file name cannot hold the character NUL');
  const variables: Part[] = [];
  const skeleton = text.replace(TOKEN, (token, padding?: string, format?: string, zone?: string, lookup?: string) => {
    if (token === '%%') return '%';
    if (token === '%') throw new Error('it may hold only %d, %i and %%');
    if (padding !== undefined) variables.push(indexPart(padding));
    else variables.push({ date: new DateFormat(lookup || format || 'yyyy-MM-dd', zone), isLookup: !!lookup });
    return HOLE;
  });
  const path = resolve(scope.compile(skeleton, asFileNamePart)());
  const literals = path.split(HOLE);
  if (literals.length !== variables.length + 1) throw new Error('a date or an index is cancelled by ".." or a lookup');
  return literals.flatMap((literal, at) => [literal, variables[at] ?? '']);
}

/** The names of a log's archives: makes them, and finds the files that have them. */
export class FilePattern {
  /** The deepest folder that holds all the archives. */
  readonly folder: string;
  /** What a compressed archive has after its plain name, or nothing. */
  readonly extension: string;
  readonly hasIndex: boolean;
  /** The formats of the %d in it. */
  readonly dates: readonly DateFormat[];
  /** From `folder` on. */
  readonly #parts: readonly Part[];
  readonly #index: IndexPart;

  /** `text` lacks the extension. Throws if it is no pattern. */
  constructor(text: string, extension: string, scope: ConfigurationScope) {
    const [start, ...rest] = parseParts(text, scope) as [string, ...Part[]];
    const index = rest.find((part) => typeof part !== 'string' && 'print' in part);
    const cut = start.lastIndexOf(sep);
    this.folder = start.slice(0, Math.max(cut, parse(start).root.length));
    this.extension = extension;
    this.hasIndex = index !== undefined;
    this.dates = rest.flatMap((part) =>
      typeof part !== 'string' && 'date' in part && !part.isLookup ? part.date : [],
    );
    this.#index = index ?? IMPLICIT_INDEX;
    this.#parts = [start.slice(cut + 1), ...rest, index ? '' : IMPLICIT_INDEX];
  }

  /** The same in every process that has the pattern, wherever the folder is mounted. */
  get id(): string {
    return this.#levels(undefined).join();
  }

  /** The path of an archive before it is compressed. */
  format(time: number, index: number): string {
    const print = (part: Part): string =>
      typeof part === 'string' ? part : 'date' in part ? part.date.format(time) : part.print(index);
    return join(this.folder, this.#parts.map(print).join(''));
  }

  /** The files, plain or compressed, whose whole path fits: those named for `time`, or else all. */
  find(time?: number): PatternMatch[] {
    const levels = this.#levels(time);
    let found = [{ path: this.folder, period: '', index: NaN, isCompressed: false }];
    for (const [depth, level] of levels.entries()) {
      const isLast = depth === levels.length - 1;
      const shape = new RegExp(`^${level}${isLast ? `(?<extension>${escape(this.extension)})?` : ''}$`, 'd');
      found = found.flatMap((parent) =>
        entriesIn(parent.path).flatMap((entry) => {
          const match = (isLast ? entry.isFile() : !entry.isFile()) && shape.exec(entry.name);
          return (match && this.#descend(parent, match)) || [];
        }),
      );
    }
    return found;
  }

  #descend(parent: PatternMatch, match: RegExpExecArray): PatternMatch | undefined {
    const { extension = '', ...indexes } = match.groups ?? {};
    let { index } = parent;
    let period = match[0].slice(0, match[0].length - extension.length);
    for (const [group, printed] of Object.entries(indexes).reverse()) {
      const value = Number(printed.replace('.', ''));
      if (Number.isNaN(index)) index = value;
      if (value !== index || (group === 'own' && this.#index.print(value) !== printed)) return undefined;
      const [from, to] = match.indices!.groups![group]!;
      period = period.slice(0, from) + period.slice(to);
    }
    return { path: join(parent.path, match[0]), period: join(parent.period, period), index, isCompressed: !!extension };
  }

  /** The source of a regular expression for each folder below `folder`, and one for the file. */
  #levels(time: number | undefined): string[] {
    const levels = [''];
    const add = (source: string): void => void (levels[levels.length - 1] += source);
    const addText = (text: string): void =>
      text.split(SEPARATOR).forEach((piece, at) => (at === 0 ? add(escape(piece)) : levels.push(escape(piece))));
    for (const [at, part] of this.#parts.entries()) {
      if (typeof part === 'string') addText(part);
      else if ('print' in part) add(`(?<${part === this.#index ? 'own' : `index${at}`}>${part.shape})`);
      else if (time !== undefined) addText(part.date.format(time));
      else
        parseDatePattern(part.date.pattern).forEach((token) =>
          'literal' in token ? addText(token.literal) : add(shapeOf(token)),
        );
    }
    return levels.filter(Boolean);
  }
}
