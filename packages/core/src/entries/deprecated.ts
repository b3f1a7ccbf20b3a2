// The exports that `logwright/tooling` has taken over.
import type { ConfigurationNode } from '../configuration/node';
import { type Outline, outlineOf as readOutline } from '../configuration/outline/outline';
import { configurationOptions as optionsOfRoot } from '../configuration/root-options';
import type { Component } from '../registry/component';
import type { OptionSchema } from '../registry/option';
import { type ComponentSettings, settingsOf as readSettings } from '../registry/settings';

export type { Outline, OutlineValue } from '../configuration/outline/outline';
export type { ComponentSettings };

/**
 * A tree of elements, read according to the plugins' options.
 * @deprecated Import it from `logwright/tooling`.
 */
export const outlineOf: (root: ConfigurationNode) => Outline = readOutline;

/**
 * The settings that a component was built from.
 * @deprecated Import it from `logwright/tooling`.
 */
export const settingsOf: (component: Component) => ComponentSettings = readSettings;

/**
 * The options of the root element.
 * @deprecated Import it from `logwright/tooling`.
 */
export const configurationOptions: OptionSchema = optionsOfRoot;
