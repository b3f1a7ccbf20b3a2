import { maskOf } from '../redaction/mask-of';
import { stateOf } from './configuration-state';
import type { Configuration } from './configuration';
import { warningOf } from './source';

/** Runs a configuration's `setup` and `doConfigure`, once. It opens nothing and never throws: see its `problems`. */
export function build(configuration: Configuration): void {
  const state = stateOf(configuration);
  if (state.phase !== 'new') return;
  const restore = state.save();
  const tree = state.rootNode?.clone();
  state.restoreUnbuilt = () => {
    restore();
    state.rootNode = tree?.clone();
  };
  state.phase = 'building';
  const { source } = configuration;
  const warning = warningOf(source);
  if (warning) state.problems.add(warning);
  try {
    configuration['setup']();
    configuration['doConfigure']();
    state.phase = 'built';
  } catch (error) {
    state.phase = state.positionOf ? 'built' : 'unusable';
    state.problems.addThrown(error, `${configuration.constructor.name} failed`, source && { file: source.location });
  }
  if (state.ownersRedaction) state.mask = maskOf(state.ownersRedaction);
}
