<script setup lang="ts">
import { Plus, Share, X } from '@lucide/vue';
import { useTemplateRef, watch } from 'vue';
import { showContextMenu } from '../app/actions';
import { idOf, kindOf, type Page } from '../app/pages';
import { useWorkspace } from '../app/workspace';
import ActionButton from '../controls/ActionButton.vue';
import IconButton from '../widgets/IconButton.vue';
import { closeTab } from './closing';

const workspace = useWorkspace();
const list = useTemplateRef('list');

function showMenu(tab: Page): void {
  workspace.front = tab;
  showContextMenu('tab');
}

watch(
  () => workspace.front,
  () => list.value?.querySelector('.front')?.scrollIntoView({ inline: 'nearest' }),
  { flush: 'post' },
);
</script>

<template>
  <header>
    <h1 class="visually-hidden">{{ workspace.front?.place.name }}</h1>
    <nav ref="list" aria-label="Open files" @wheel.passive="list!.scrollLeft += $event.deltaY">
      <div
        v-for="tab in workspace.pages"
        :key="idOf(tab)"
        class="tab"
        :class="{ front: tab === workspace.front }"
        @auxclick.middle="closeTab(tab)"
        @contextmenu.prevent="showMenu(tab)"
      >
        <button
          class="name"
          :title="tab.place.folder"
          :aria-current="tab === workspace.front"
          @click="workspace.front = tab"
        >
          <component :is="kindOf(tab).icon" v-if="kindOf(tab).icon" aria-hidden="true" />
          <span class="ellipsis">{{ tab.place.name }}</span>
          <span v-if="tab.edited" class="dot" role="img" aria-label="edited" />
        </button>
        <IconButton :icon="X" :label="`Close ${tab.place.name}`" @click="closeTab(tab)" />
      </div>
    </nav>
    <ActionButton action="file.open" :icon="Plus" />
    <span class="spacer" />
    <ActionButton action="file.export" :icon="Share" text="Export" />
  </header>
</template>

<style scoped>
header {
  display: flex;
  flex: none;
  align-items: center;
  gap: 4px;
  height: 38px;
  padding: 0 10px 0 8px;
  background: var(--backdrop);
  box-shadow: inset 0 -1px var(--line);
}

nav {
  display: flex;
  align-self: flex-end;
  overflow-x: auto;
  scrollbar-width: none;
}

.tab {
  display: flex;
  flex: 0 1 auto;
  align-items: center;
  min-width: 120px;
  max-width: 250px;
  height: 32px;
  padding-right: 5px;
  border: 1px solid transparent;
  border-bottom: 0;
  border-radius: 8px 8px 0 0;
  color: var(--text-quiet);

  &.front {
    flex: none;
    border-color: var(--line);
    background: var(--surface);
    color: var(--text);
  }

  > button.icon {
    width: 20px;
    height: 20px;
    color: var(--text-quiet);
  }
}

.tab > button.name {
  flex: 1 1 auto;
  justify-content: flex-start;
  min-width: 0;
  height: 100%;
  padding: 0 6px 0 12px;
  border: 0;
  background: none !important;
}

.dot {
  flex: none;
  width: 6px;
  height: 6px;
  border-radius: 50%;
  background: var(--accent);
}
</style>
