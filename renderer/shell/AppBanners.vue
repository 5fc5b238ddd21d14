<script setup lang="ts">
import { History, TriangleAlert, X } from '@lucide/vue';
import { ask } from '../app/ask';
import { useWorkspace, type Recovery } from '../app/workspace';
import IconButton from '../widgets/IconButton.vue';

const workspace = useWorkspace();
const when = (time: number): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function drop(entry: Recovery): void {
  workspace.recoverable = workspace.recoverable.filter((other) => other !== entry);
}

async function recover(entry: Recovery): Promise<void> {
  await entry.recover();
  drop(entry);
}

async function discard(entry: Recovery): Promise<void> {
  const title = `Discard the unsaved edits to ${entry.name}?`;
  if (!(await ask({ title, message: 'This cannot be undone.', choices: ['Discard'] }))) return;
  await entry.discard();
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
