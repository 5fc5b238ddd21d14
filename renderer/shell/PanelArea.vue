<script setup lang="ts">
import { PanelBottom, PanelRight } from '@lucide/vue';
import { computed } from 'vue';
import { itemAround } from '@shared/base/numbers';
import { grouped } from '@shared/base/wording';
import { allPanels } from '../app/feature';
import { preferences } from '../app/preferences';
import type { Tab } from '../app/tab';
import ActionButton from '../controls/ActionButton.vue';

const { tab } = defineProps<{ tab: Tab }>();

const panels = allPanels();
const front = computed(() => panels.find(({ id }) => id === tab.panel) ?? panels[0]!);

function turn(by: number): void {
  tab.panel = itemAround(panels, front.value, by).id;
  document.getElementById(`panel-${tab.panel}`)?.focus();
}
</script>

<template>
  <section aria-label="Panels" :class="{ folded: !preferences().showsPanels }">
    <div class="strip">
      <div role="tablist" aria-label="Panels" @keydown.left.prevent="turn(-1)" @keydown.right.prevent="turn(1)">
        <button
          v-for="panel in panels"
          :id="`panel-${panel.id}`"
          :key="panel.id"
          role="tab"
          :aria-selected="panel === front"
          :tabindex="panel === front ? 0 : -1"
          @click="tab.panel = panel.id"
        >
          {{ panel.title }}
          <span v-if="panel.count?.(tab)" class="count numeric" :class="{ warns: panel.warns }">
            {{ grouped(panel.count(tab)) }}
          </span>
        </button>
      </div>
      <ActionButton action="view.panels" :icon="PanelBottom" />
      <ActionButton action="view.inspector" :icon="PanelRight" />
    </div>
    <div
      v-if="preferences().showsPanels"
      class="content"
      role="tabpanel"
      tabindex="-1"
      data-area="panel"
      :aria-labelledby="`panel-${front.id}`"
    >
      <component :is="front.component" :tab />
    </div>
  </section>
</template>

<style scoped>
section,
.content {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
  outline: none;
}

.strip {
  display: flex;
  flex: none;
  align-items: center;
  padding: 0 6px;
  box-shadow: inset 0 -1px var(--line);

  > button.plain {
    background-color: transparent;
    color: var(--text-quiet);
  }
}

.folded .strip {
  box-shadow: inset 0 1px var(--line);
}

[role='tablist'] {
  display: flex;
  flex: 1;
  min-width: 0;
}

button[role='tab'] {
  height: 33px;
  padding: 0 10px;
  border: 0;
  border-radius: 0;
  background: none;
  color: var(--text-quiet);
  outline-offset: -3px;

  section:not(.folded) &[aria-selected='true'] {
    box-shadow: inset 0 -2px var(--accent);
    color: var(--text);
  }
}

.count {
  padding: 0 6px;
  border-radius: 9px;
  background: var(--hover);
  font-size: 11px;

  &.warns {
    background: var(--warning-surface);
    color: var(--warning);
  }
}
</style>
