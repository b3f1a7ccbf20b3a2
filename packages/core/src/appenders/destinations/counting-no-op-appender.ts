import { plugin } from '../../registry/plugin-registry';
import { Appender } from '../appender';
import { NullAppender } from './null-appender';

/** Discards events, and counts them. */
@plugin({ name: 'CountingNoOp', category: Appender.CATEGORY, description: 'Discards events, and counts them.' })
export class CountingNoOpAppender extends NullAppender {
  /** How many events it has been given. */
  getCount(): number {
    return this.getCounters().written;
  }
}
