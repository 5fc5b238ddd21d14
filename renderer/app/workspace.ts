import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { ChosenPath, OpenFile, Recoverable } from '@shared/ipc/files';
import { call } from './bridge';
import { features } from './feature';
import { reportError } from './notices';
import { Tab } from './tab';

/** The open files, and the one in front. */
export const useWorkspace = defineStore('workspace', () => {
  const tabs = shallowRef<readonly Tab[]>([]);
  const tab = shallowRef<Tab>();
  const recent = shallowRef<readonly ChosenPath[]>([]);
  const recoverable = shallowRef<readonly Recoverable[]>([]);

  function byHandle(handle: number): Tab | undefined {
    return tabs.value.find((other) => other.handle === handle);
  }

  function add(file: OpenFile): void {
    tab.value = new Tab(file);
    tabs.value = [...tabs.value, tab.value];
  }

  function remove(closing: Tab): Promise<void> {
    const index = tabs.value.indexOf(closing);
    tabs.value = tabs.value.filter((other) => other !== closing);
    if (tab.value === closing) tab.value = tabs.value[Math.min(index, tabs.value.length - 1)];
    return call('files.close', { handle: closing.handle });
  }

  async function openWav(token: number): Promise<void> {
    const opened = await call('files.open', { token });
    if ('alreadyOpen' in opened) tab.value = byHandle(opened.alreadyOpen) ?? tab.value;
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

  return { tabs, tab, recent, recoverable, byHandle, add, remove, openWav, openPaths };
});
