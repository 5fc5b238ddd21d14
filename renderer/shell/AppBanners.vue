<script setup lang="ts">
import { History, TriangleAlert, X } from '@lucide/vue';
import type { Recoverable } from '@shared/ipc/files';
import { ask } from '../app/ask';
import { call } from '../app/bridge';
import { useWorkspace } from '../app/workspace';
import IconButton from '../widgets/IconButton.vue';

const workspace = useWorkspace();
const when = (time: number): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function drop(entry: Recoverable): void {
  workspace.recoverable = workspace.recoverable.filter((other) => other !== entry);
}

async function recover(entry: Recoverable): Promise<void> {
  const untouched = workspace.tabs.find(
    ({ place, edited }) => place.name === entry.name && place.folder === entry.folder && !edited,
  );
  if (untouched) await workspace.remove(untouched);
  workspace.add(await call('files.recover', { id: entry.id }));
  drop(entry);
}

async function discard(entry: Recoverable): Promise<void> {
  const title = `Discard the unsaved edits to ${entry.name}?`;
  if (!(await ask({ title, message: 'This cannot be undone.', choices: ['Discard'] }))) return;
  await call('files.discardRecovery', { id: entry.id });
  drop(entry);
}
</script>

<template>
  <div v-for="entry in workspace.recoverable" :key="entry.id" class="banner row">
    <History aria-hidden="true" />
    <p class="spacer">
      Cuewright stopped with unsaved edits to
      <b>{{ entry.name }}</b>
      ({{ when(entry.time) }}).
    </p>
    <button @click="discard(entry)">Discard</button>
    <button class="primary" @click="recover(entry)">Recover</button>
  </div>
  <div v-if="workspace.tab?.notice" class="banner row">
    <TriangleAlert aria-hidden="true" />
    <p class="spacer" role="status">{{ workspace.tab.notice }}</p>
    <IconButton :icon="X" label="Dismiss" @click="workspace.tab.notice = undefined" />
  </div>
  <div v-if="workspace.tab?.saveBlocker" class="banner row">
    <TriangleAlert aria-hidden="true" />
    <p class="spacer" role="alert">This cannot be saved yet. {{ workspace.tab.saveBlocker }}</p>
  </div>
</template>

<style scoped>
.banner {
  flex: none;
  min-height: 36px;
  padding: 4px 10px 4px 14px;
  border-bottom: 1px solid var(--line);
  background: var(--warning-surface);

  > svg {
    color: var(--warning);
  }
}

b {
  font-weight: 600;
}
</style>
