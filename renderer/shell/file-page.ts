import { call } from '../app/bridge';
import type { PageKind } from '../app/pages';
import { Tab } from '../app/tab';
import FileView from './FileView.vue';
import { save } from './saving';

export const filePage: PageKind<Tab> = {
  type: Tab,
  view: FileView,
  heard: (tab) => tab,
  save: (tab) => save(tab),
  close: ({ handle }) => call('files.close', { handle }),
};
