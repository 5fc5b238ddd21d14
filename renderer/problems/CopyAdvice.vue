<script setup lang="ts">
import { Info } from '@lucide/vue';
import { printable } from '@shared/base/wording';
import { kindOfKey, fieldFor } from '@shared/chunks/field-groups';
import { labelOf } from '@shared/chunks/chunk-table';
import { inWords } from '@shared/chunks/rows';
import { canWin, FORMAT, withWinner, type Disagreement, type Version } from '@shared/document/disagreements';
import { nameOfKey } from '@shared/model/field';
import type { Tab } from '../app/tab';

const { tab, disagreement } = defineProps<{ tab: Tab; disagreement: Disagreement }>();

const titleOf = (key: string): string => fieldFor(key)?.label ?? inWords(nameOfKey(key));
const placeOf = ({ where }: Version): string => (where === FORMAT ? 'The audio' : labelOf(kindOfKey(where)!));

function choose(version: Version): void {
  tab.edit(`Settle ${titleOf(disagreement.key)}`, (document) => withWinner(document, disagreement, version));
}
</script>

<template>
  <li>
    <Info class="advice" aria-hidden="true" />
    <div class="spacer">
      <p>{{ titleOf(disagreement.key) }} is stored more than once, and the copies disagree.</p>
      <div class="versions">
        <template v-for="version in disagreement.versions" :key="version.where">
          <span class="quiet">{{ placeOf(version) }}</span>
          <span class="selectable ellipsis">{{ printable(version.value, 200) }}</span>
          <button
            v-if="canWin(disagreement, version)"
            :aria-label="`Use the value of ${placeOf(version)}`"
            @click="choose(version)"
          >
            Use This
          </button>
          <span v-else />
        </template>
      </div>
    </div>
  </li>
</template>

<style scoped>
.advice {
  margin-top: 1px;
  color: var(--text-quiet);
}

.versions {
  --control-height: 22px;

  display: grid;
  grid-template-columns: max-content minmax(0, max-content) max-content;
  align-items: center;
  gap: 4px 14px;
  margin-top: 5px;
}
</style>
