import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { ChosenPath, OpenFile, Recoverable } from '@shared/ipc/files';
import { call } from './bridge';
import { features } from './feature';
import { reportError } from './notices';
import { kindOf, type Page } from './pages';
import { Tab } from './tab';

/** The open files and folders, and the one in front. */
export const useWorkspace = defineStore('workspace', () => {
  const pages = shallowRef<readonly Page[]>([]);
  const front = shallowRef<Page>();
  const tabs = computed(() => pages.value.filter((page) => page instanceof Tab));
  /** The file in front, which is the one that can be edited. */
  const tab = computed({
    get: () => (front.value instanceof Tab ? front.value : undefined),
    set: (file) => (front.value = file),
  });
  /** The file that is drawn and played: the one in front, or a folder's row. */
  const heard = computed(() => front.value && kindOf(front.value).heard(front.value));
  const standIns = computed(() => (front.value && kindOf(front.value).standIns?.(front.value)) ?? {});
  const recent = shallowRef<readonly ChosenPath[]>([]);
  const recoverable = shallowRef<readonly Recoverable[]>([]);

  function byHandle(handle: number): Tab | undefined {
    return [...tabs.value, heard.value].find((other) => other?.handle === handle);
  }

  function addPage(page: Page): void {
    pages.value = [...pages.value, page];
    front.value = page;
  }

  function add(file: OpenFile): void {
    addPage(new Tab(file));
  }

  function remove(closing: Page): Promise<void> {
    const index = pages.value.indexOf(closing);
    pages.value = pages.value.filter((other) => other !== closing);
    if (front.value === closing) front.value = pages.value[Math.min(index, pages.value.length - 1)];
    return kindOf(closing).close(closing);
  }

  async function openWav(token: number): Promise<void> {
    const opened = await call('files.open', { token });
    if ('alreadyOpen' in opened) front.value = byHandle(opened.alreadyOpen) ?? front.value;
    else add(opened);
  }

  /** Gives each path to the feature that takes it, or else opens it as a WAV. One that fails does not stop the rest. */
  async function openPaths(paths: readonly ChosenPath[]): Promise<void> {
    for (const path of paths) {
      const opener = features.map((feature) => feature.opener?.(path, tab.value)).find(Boolean);
      try {
        await (opener ? opener() : openWav(path.token));
      } catch (error) {
        reportError(error);
      }
    }
  }

  return {
    pages,
    front,
    tabs,
    tab,
    heard,
    standIns,
    recent,
    recoverable,
    byHandle,
    addPage,
    add,
    remove,
    openWav,
    openPaths,
  };
});
