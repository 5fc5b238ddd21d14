import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { ChosenPath, OpenFile, Recoverable } from '@shared/ipc/files';
import { call } from './bridge';
import { decodeIfNeeded } from './decoding';
import { features } from './feature';
import { runJob } from './jobs';
import { reportError } from './notices';
import { kindOf, type Page } from './pages';
import { Tab } from './tab';

/** Unsaved edits that outlived a crash. */
export interface Recovery extends Recoverable {
  recover(): Promise<void>;
  discard(): Promise<void>;
}

/** The open files and folders, and the one in front. */
export const useWorkspace = defineStore('workspace', () => {
  const pages = shallowRef<readonly Page[]>([]);
  const front = shallowRef<Page>();
  const tabs = computed(() => pages.value.filter((page) => page instanceof Tab));
  /** The file in front, which is the one that can be edited. */
  const tab = computed(() => (front.value instanceof Tab ? front.value : undefined));
  /** The file that is drawn and played: the one in front, or a folder's row. */
  const heard = computed(() => front.value && kindOf(front.value).heard(front.value));
  const standIns = computed(() => (front.value && kindOf(front.value).standIns?.(front.value)) ?? {});
  const recent = shallowRef<readonly ChosenPath[]>([]);
  const recoverable = shallowRef<readonly Recovery[]>([]);

  function byHandle(handle: number): Tab | undefined {
    return [...tabs.value, heard.value].find((other) => other?.handle === handle);
  }

  function addPage(page: Page): void {
    pages.value = [...pages.value, page];
    front.value = page;
  }

  function add(file: OpenFile): void {
    const opened = new Tab(file);
    addPage(opened);
    void decodeIfNeeded(opened);
  }

  function remove(closing: Page): Promise<void> {
    const index = pages.value.indexOf(closing);
    pages.value = pages.value.filter((other) => other !== closing);
    if (front.value === closing) front.value = pages.value[Math.min(index, pages.value.length - 1)];
    return kindOf(closing).close(closing);
  }

  async function openFile({ token, name }: ChosenPath): Promise<void> {
    const opened = await runJob(`Opening ${name}`, (job) => call('files.open', { token, job }));
    if ('alreadyOpen' in opened) front.value = byHandle(opened.alreadyOpen) ?? front.value;
    else add(opened);
  }

  /** Gives each path to the feature that takes it, or else opens it as audio. One that fails does not stop the rest. */
  async function openPaths(paths: readonly ChosenPath[]): Promise<void> {
    for (const path of paths) {
      const offers = features.flatMap((feature) => feature.opener?.(path, tab.value) ?? []);
      const opener = offers.find((offer) => typeof offer === 'function');
      try {
        if (opener) await opener();
        else if (offers.length > 0) reportError(offers[0]);
        else await openFile(path);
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
    openFile,
    openPaths,
  };
});
