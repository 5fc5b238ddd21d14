<script setup lang="ts">
import { computed, ref } from 'vue';
import { pathsOfDrop } from '../app/bridge';
import { useJobs } from '../app/jobs';
import { idOf, kindOf } from '../app/pages';
import { useWorkspace } from '../app/workspace';
import { useDialogs } from '../widgets/dialogs';
import AppBanners from './AppBanners.vue';
import DialogFrame from './DialogFrame.vue';
import NoticeStack from './NoticeStack.vue';
import StatusBar from './StatusBar.vue';
import TabStrip from './TabStrip.vue';
import WelcomePage from './WelcomePage.vue';

const workspace = useWorkspace();
const dialogs = useDialogs();
const kind = computed(() => workspace.front && kindOf(workspace.front));
const isDropping = ref(false);

function onDragOver(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  isDropping.value = true;
}

async function onDrop(event: DragEvent): Promise<void> {
  isDropping.value = false;
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  if (dialogs.open.length === 0) await workspace.openPaths(await pathsOfDrop(event.dataTransfer.files));
}
</script>

<template>
  <div
    class="shell"
    :class="{ dropping: isDropping }"
    @dragover="onDragOver"
    @dragleave="isDropping = !!$event.relatedTarget"
    @drop="onDrop"
  >
    <TabStrip v-if="kind" />
    <main>
      <AppBanners />
      <component :is="kind.view" v-if="kind" :key="idOf(workspace.front!)" :tab="workspace.front" />
      <WelcomePage v-else />
    </main>
    <StatusBar v-if="kind || useJobs().running.length > 0">
      <component :is="kind.status" v-if="kind?.status" :tab="workspace.front" />
    </StatusBar>
    <DialogFrame v-for="dialog in dialogs.open" :key="dialog.id" :dialog />
    <NoticeStack />
  </div>
</template>

<style scoped>
.shell,
main {
  display: flex;
  flex-direction: column;
  height: 100%;
  min-height: 0;
}

.dropping::after {
  content: '';
  position: fixed;
  inset: 4px;
  z-index: 9;
  border: 2px solid var(--accent);
  border-radius: 10px;
  background: var(--selection);
  pointer-events: none;
}
</style>
