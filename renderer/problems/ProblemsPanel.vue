<script setup lang="ts">
import { CircleCheck, Save, TriangleAlert, Wrench } from '@lucide/vue';
import { computed } from 'vue';
import { counted, grouped } from '@shared/base/wording';
import { disagreementsIn } from '@shared/document/disagreements';
import { isRepairable } from '@shared/document/edits/repair';
import type { Problem } from '@shared/riff/problem';
import type { Tab } from '../app/tab';
import { revealByte } from '../chunks/chosen-chunk';
import ActionButton from '../controls/ActionButton.vue';
import EmptyState from '../widgets/EmptyState.vue';
import CopyAdvice from './CopyAdvice.vue';

const { tab } = defineProps<{ tab: Tab }>();

const problems = computed(() => tab.document.problems);
const disagreements = computed(() => disagreementsIn(tab.document));
const isMended = (problem: Problem): boolean => tab.document.repair && isRepairable(problem);
const status = computed(() => {
  const repairable = problems.value.filter(isRepairable).length;
  if (repairable === 0) return 'Cuewright cannot repair this.';
  if (tab.document.repair) return `${counted(repairable, 'problem')} will be corrected when you save.`;
  return 'The file on disk is not touched until you save.';
});
</script>

<template>
  <EmptyState v-if="problems.length + disagreements.length === 0" :icon="CircleCheck" title="No problems">
    Every size, pad and list in this file adds up.
  </EmptyState>
  <template v-else>
    <div v-if="problems.length > 0" class="toolbar">
      <ActionButton
        class="primary"
        v-bind="
          tab.document.repair
            ? { action: 'file.save', icon: Save, text: 'Save' }
            : { action: 'file.repair', icon: Wrench, text: 'Repair' }
        "
      />
      <p class="quiet" role="status">{{ status }}</p>
    </div>
    <ul aria-label="Problems">
      <li v-for="(problem, index) in problems" :key="index">
        <component
          :is="isMended(problem) ? CircleCheck : TriangleAlert"
          :class="{ mended: isMended(problem) }"
          aria-hidden="true"
        />
        <div class="spacer selectable">
          <p>{{ problem.message }}</p>
          <p class="quiet">{{ problem.remedy }}</p>
        </div>
        <button class="plain quiet numeric" title="Show in the Chunks panel" @click="revealByte(tab, problem.offset)">
          Byte {{ grouped(problem.offset) }}
        </button>
      </li>
      <CopyAdvice v-for="(disagreement, index) in disagreements" :key="`copy ${index}`" :tab :disagreement />
    </ul>
  </template>
</template>

<style scoped>
.toolbar {
  gap: 10px;
}

ul {
  padding: 0;
  overflow-y: auto;
}

li {
  display: flex;
  gap: 10px;
  padding: 8px 10px 8px 14px;
  border-bottom: 1px solid var(--line);

  > svg {
    margin-top: 1px;
    color: var(--warning);

    &.mended {
      color: var(--loop);
    }
  }

  > button {
    align-self: center;
  }
}
</style>
