import { basename, relativePath } from '#platform';
import type { CallSite } from '../../../events/call-site';
import type { LogEvent } from '../../../events/log-event';
import { plugin } from '../../../registry/plugin-registry';
import { FRAME_PARTS } from '../../text/java-shapes';
import { Converter, type ConverterContext } from '../converter';
import { choose, ignoreOptionsFrom } from '../converter-options';
import { abbreviator } from '../name-abbreviation';

const FILE_STYLES: Readonly<Record<string, (file: string) => string>> = {
  name: (file) => basename(file),
  relative: relativePath,
  full: (file) => file,
};

abstract class CallSiteConverter extends Converter {
  override readonly requiresLocation = true;

  protected abstract formatSite(site: CallSite): string;

  format({ location }: LogEvent): string {
    return location ? this.formatSite(location) : '';
  }
}

abstract class PlainCallSiteConverter extends CallSiteConverter {
  constructor(context: ConverterContext) {
    super(context);
    ignoreOptionsFrom(context, 0);
  }
}

@plugin({
  name: 'file',
  aliases: ['F'],
  category: Converter.CATEGORY,
  description: 'The name of the file that logged. %F{relative} and %F{full} print its path.',
})
export class FileConverter extends CallSiteConverter {
  readonly #style = choose(this.context.options[0], FILE_STYLES);

  protected formatSite({ file }: CallSite): string {
    return this.#style(file);
  }
}

@plugin({ name: 'line', aliases: ['L'], category: Converter.CATEGORY, description: 'The line that logged.' })
export class LineConverter extends PlainCallSiteConverter {
  protected formatSite({ line }: CallSite): string {
    return String(line);
  }
}

@plugin({ name: 'method', aliases: ['M'], category: Converter.CATEGORY, description: 'The function that logged.' })
export class MethodConverter extends PlainCallSiteConverter {
  protected formatSite(site: CallSite): string {
    return FRAME_PARTS.methodName(site);
  }
}

@plugin({
  name: 'class',
  aliases: ['C'],
  category: Converter.CATEGORY,
  description: 'The class that logged or, outside any, the name of the file without its extension.',
})
export class ClassConverter extends CallSiteConverter {
  readonly #abbreviate = abbreviator(this.context.options[0]);

  protected formatSite(site: CallSite): string {
    const name = FRAME_PARTS.className(site);
    return this.#abbreviate?.(name) ?? name;
  }
}

@plugin({
  name: 'location',
  aliases: ['l'],
  category: Converter.CATEGORY,
  description: 'The place that logged, as Cart.pay(cart.ts:12). It takes the options of %F.',
})
export class LocationConverter extends CallSiteConverter {
  readonly #style = choose(this.context.options[0], FILE_STYLES);

  protected formatSite(site: CallSite): string {
    const { className, file, line } = site;
    return `${className ? `${className}.` : ''}${FRAME_PARTS.methodName(site)}(${this.#style(file)}:${line})`;
  }
}
