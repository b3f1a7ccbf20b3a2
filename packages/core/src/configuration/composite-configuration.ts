import { assembly } from './assembly-loader';
import { Configuration, type ConfigurationContext } from './configuration';
import { stateOf } from './configuration-state';
import type { ConfigurationNode } from './node';

/** Several files merged into one configuration, the later ones overriding the earlier. */
export class CompositeConfiguration extends Configuration {
  /** In the order in which they are merged. */
  readonly parts: readonly Configuration[];
  #hasLostRedaction = false;

  constructor(context: ConfigurationContext | undefined, parts: readonly Configuration[]) {
    super(context, parts[0]?.source);
    this.parts = parts;
  }

  override getLocations(): string[] {
    return this.parts.flatMap((part) => part.getLocations());
  }

  protected override doConfigure(): void {
    super.doConfigure();
    if (this.#hasLostRedaction) stateOf(this).mask = assembly().MASK_EVERYTHING;
  }

  protected override parse(): ConfigurationNode {
    const trees = this.parts.flatMap((part) => this.#treeOf(part) ?? []);
    const { tree, hasLostRedaction } = assembly().mergeParts(trees, this.source?.location, stateOf(this).problems);
    this.#hasLostRedaction ||= hasLostRedaction;
    return tree;
  }

  /** A part that cannot be read is reported and left out. */
  #treeOf(part: Configuration): ConfigurationNode | undefined {
    const position = part.source && { file: part.source.location };
    const { problems } = stateOf(this);
    const { name } = part.constructor;
    try {
      part['setup']();
      if (overridesDoConfigure(part))
        problems.warn(`${name}.doConfigure is not called when files are merged; override setup`, position);
      return part.getRootNode().clone();
    } catch (error) {
      problems.addThrown(error, `${name} failed`, position);
      if (assembly().mentionsRedaction(part.source)) this.#hasLostRedaction = true;
      return undefined;
    } finally {
      for (const problem of stateOf(part).problems.all) problems.add(problem);
      // `setup` has changed the tree, and must not change it twice if the part is merged again.
      stateOf(part).rootNode = undefined;
    }
  }
}

/** Counts the definitions in the prototype chain, because the base class may be another copy of logwright's. */
function overridesDoConfigure(part: Configuration): boolean {
  let definitions = 0;
  for (let link: object | null = part; link; link = Object.getPrototypeOf(link) as object | null) {
    if (Object.hasOwn(link, 'doConfigure')) definitions++;
  }
  return definitions > 1;
}
