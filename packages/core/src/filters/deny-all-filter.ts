import { plugin } from '../registry/plugin-registry';
import { Filter } from './filter';

/** Denies every event, whatever onMatch and onMismatch say. */
@plugin({
  name: 'DenyAllFilter',
  category: Filter.CATEGORY,
  description: 'Denies every event, whatever onMatch and onMismatch say.',
})
export class DenyAllFilter extends Filter {
  filter(): Filter.Result {
    return 'DENY';
  }
}
