// The exports that `logwright/tooling` has taken over.
import type { ConfigurationNode } from '../configuration/node';
import { type Outline, outlineOf as readOutline } from '../configuration/outline/outline';
import { configurationOptions as optionsOfRoot } from '../configuration/root-options';
import type { Component } from '../registry/component';
import type { OptionSchema } from '../registry/option';
import { type ComponentSettings, settingsOf as readSettings } from '../registry/settings';

export type { Outline, OutlineValue } from '../configuration/outline/outline';
export type { ComponentSettings };

/** @deprecated Import it from `logwright/tooling`. */
export const outlineOf: (root: ConfigurationNode) => Outline = readOutline;

/** @deprecated Import it from `logwright/tooling`. */
export const settingsOf: (component: Component) => ComponentSettings = readSettings;

/** @deprecated Import it from `logwright/tooling`. */
export const configurationOptions: OptionSchema = optionsOfRoot;
