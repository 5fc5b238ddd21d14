<script setup lang="ts">
import { PanelBottom, PanelRight } from '@lucide/vue';
import { computed } from 'vue';
import { grouped } from '@shared/base/wording';
import { allPanels } from '../app/feature';
import { preferences } from '../app/preferences';
import type { Tab } from '../app/tab';
import ActionButton from '../controls/ActionButton.vue';
import TabList from '../widgets/TabList.vue';

const { tab } = defineProps<{ tab: Tab }>();

const panels = allPanels();
const front = computed(() => panels.find(({ id }) => id === tab.panel) ?? panels[0]!);
</script>

<template>
  <section aria-label="Panels" :class="{ folded: !preferences().showsPanels }">
    <div class="strip">
      <TabList
        v-slot="{ entry }"
        class="spacer"
        name="panel"
        label="Panels"
        :entries="panels"
        :front
        @choose="tab.panel = $event.id"
      >
        <span v-if="entry.count?.(tab)" class="count numeric" :class="{ warns: entry.warns?.(tab) }">
          {{ grouped(entry.count(tab)) }}
        </span>
      </TabList>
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
  --underline: transparent;

  box-shadow: inset 0 1px var(--line);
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
