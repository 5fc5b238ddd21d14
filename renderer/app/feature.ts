/** What a folder of the renderer adds to the window. */
import type { Component } from 'vue';
import type { Failure } from '@shared/base/errors';
import type { ChosenPath } from '@shared/ipc/files';
import type { Layer } from './scene';
import type { Tab } from './tab';

export const MENUS = ['File', 'Edit', 'Markers', 'Audio', 'Folder', 'Play', 'View', 'Help'] as const;

interface ActionEntry {
  readonly id: string;
  readonly label: string;
  /** Without a menu it is reached by its keys, a button or a context menu. */
  readonly menu?: (typeof MENUS)[number];
  /** Its place in the menu. A separator falls where the whole number changes. */
  readonly group?: number;
  readonly submenu?: string;
  /** The one name under which the sheet of keys lists a numbered run of actions. */
  readonly series?: string;
  /** Such as `Mod+Shift+S`, `Space` or `[`. The first is the one shown. */
  readonly keys?: readonly string[];
  /** Where actions share a key, whether this one should have it now. */
  readonly claimsKey?: (tab: Tab) => boolean;
  /** The context menus that offer it. */
  readonly contexts?: readonly ('marker' | 'waveform' | 'tab' | 'folder' | 'checks' | 'column')[];
}

/** Acts on the file in front, and is disabled without one. */
export interface FileAction extends ActionEntry {
  readonly global?: false;
  /** It changes nothing in the file, so it also serves the row that a folder shows. */
  readonly looks?: boolean;
  readonly enabled?: (tab: Tab) => boolean;
  readonly checked?: (tab: Tab) => boolean;
  readonly run: (tab: Tab) => unknown;
}

export interface GlobalAction extends ActionEntry {
  readonly global: true;
  readonly enabled?: () => boolean;
  readonly checked?: () => boolean;
  readonly run: () => unknown;
}

export type Action = FileAction | GlobalAction;

export interface Panel {
  readonly id: string;
  readonly title: string;
  /** Receives the prop `tab`. */
  readonly component: Component;
  readonly count?: (tab: Tab) => number;
  /** Whether the count is shown as a warning. */
  readonly warns?: (tab: Tab) => boolean;
}

export interface Feature {
  /** A function if the list itself changes. */
  readonly actions?: readonly Action[] | (() => readonly Action[]);
  readonly panels?: readonly Panel[];
  readonly layers?: readonly Layer[];
  /** Offers to take a path that was dropped or opened. A `Failure` says why it cannot, and counts if nobody else can. */
  readonly opener?: (path: ChosenPath, tab: Tab | undefined) => (() => unknown) | Failure | undefined;
}

export let features: readonly Feature[] = [];

export function installFeatures(all: readonly Feature[]): void {
  features = all;
}

export function allPanels(): Panel[] {
  return features.flatMap(({ panels = [] }) => panels);
}

export function allLayers(): Layer[] {
  return features.flatMap(({ layers = [] }) => layers);
}
