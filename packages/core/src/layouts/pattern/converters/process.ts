import { processId } from '#platform';
import { plugin } from '../../../registry/plugin-registry';
import { threadId, threadName } from '../../../system/thread';
import { Converter } from '../converter';
import { PlainConverter } from '../converter-options';

// Log4j's option is the text for when the id is unknown, which it never is here.
@plugin({ name: 'processId', aliases: ['pid'], category: Converter.CATEGORY, description: 'The id of the process.' })
export class ProcessIdConverter extends Converter {
  readonly #id = String(processId());

  format(): string {
    return this.#id;
  }
}

@plugin({
  name: 'thread',
  aliases: ['t', 'tn', 'threadName'],
  category: Converter.CATEGORY,
  description: 'The thread: main, or worker-1 and so on.',
})
export class ThreadNameConverter extends PlainConverter {
  readonly #name = threadName();

  format(): string {
    return this.#name;
  }
}

@plugin({
  name: 'threadId',
  aliases: ['T', 'tid'],
  category: Converter.CATEGORY,
  description: 'The id of the worker thread, or 0 on the main thread.',
})
export class ThreadIdConverter extends PlainConverter {
  readonly #id = String(threadId());

  format(): string {
    return this.#id;
  }
}
