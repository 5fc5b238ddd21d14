/** What can stand behind a tab of the window: a file or a folder. */
import type { Component } from 'vue';
import type { FilePlace } from '@shared/ipc/files';
import type { Tab } from './tab';

export interface Page {
  readonly place: FilePlace;
  readonly edited: boolean;
}

/** What an action of the table does while another kind of page is in front. Its menu and keys stay. */
export interface StandIn {
  readonly label?: string;
  readonly enabled?: () => boolean;
  readonly run: () => unknown;
}

export interface PageKind<P extends Page = Page> {
  readonly type: abstract new (...parts: never[]) => P;
  readonly icon?: Component;
  /** Fills the window. It and `status`, for the status bar, receive the page as the prop `tab`. */
  readonly view: Component;
  readonly status?: Component;
  /** The file that is drawn and played. */
  heard(page: P): Tab | undefined;
  /** Resolves to whether it was saved. */
  save(page: P): Promise<boolean>;
  /** Lets go of it, and of any unsaved edits. */
  close(page: P): Promise<void>;
  /** By the id of the action. */
  standIns?(page: P): Readonly<Record<string, StandIn>>;
}

let kinds: readonly PageKind[] = [];

export function installPageKinds(all: readonly PageKind[]): void {
  kinds = all;
}

const ids = new WeakMap<Page, symbol>();

/** A key for a list or a view of pages. */
export function idOf(page: Page): symbol {
  if (!ids.has(page)) ids.set(page, Symbol());
  return ids.get(page)!;
}

export function kindOf(page: Page): PageKind {
  return kinds.find(({ type }) => page instanceof type)!;
}
