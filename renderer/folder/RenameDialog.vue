<script setup lang="ts">
import { computed, nextTick, shallowRef, useTemplateRef } from 'vue';
import { counted } from '@shared/base/wording';
import { planRenames, type Rename } from '@shared/batch/rename';
import { call } from '../app/bridge';
import { preferences } from '../app/preferences';
import { useAnswer } from '../app/use-answer';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import FormField from '../widgets/FormField.vue';
import type { Entry } from './entry';
import FilesField from './FilesField.vue';
import type { FolderTab } from './folder-tab';
import TextTable from './TextTable.vue';

const { folder } = defineProps<{ folder: FolderTab }>();
const close = useClose<{ pattern: string; renames: Rename[] }>();

const WORDS = [
  { key: 'name', title: 'Name' },
  { key: 'nn', title: 'Count' },
  ...folder.columns.value.filter(({ field }) => field && field.kind !== 'lines').slice(0, 8),
];
const input = useTemplateRef('input');
const entries = shallowRef<readonly Entry[]>(folder.intended);
const pattern = shallowRef(preferences().namePattern);

const isMove = ({ from, to }: Rename): boolean => from !== to;

async function planOf([pattern, entries]: readonly [string, readonly Entry[]]): Promise<Rename[]> {
  const planned = planRenames(
    entries.map(({ saved }) => saved),
    pattern,
  );
  const renames = planned.filter((rename) => isMove(rename) && !rename.fault);
  const checked = new Map(
    (await call('folder.checkRenames', { token: folder.token, renames })).map((rename) => [rename.from, rename]),
  );
  return planned.map((rename) => checked.get(rename.from) ?? rename);
}

const plan = useAnswer(() => [pattern.value, entries.value] as const, planOf, { showsError: true });
const moves = computed(() => plan.value?.filter(isMove) ?? []);
const faults = computed(() => plan.value?.filter(({ fault }) => fault) ?? []);
const rows = computed(() =>
  [...faults.value, ...(plan.value?.filter(({ fault }) => !fault) ?? [])].map((rename) => ({
    cells: [rename.from, rename.fault ?? (isMove(rename) ? rename.to : 'Stays as it is')],
    tones: [undefined, rename.fault ? 'danger' : isMove(rename) ? 'new' : 'quiet'],
  })),
);
/** A file that cannot take part keeps its name. Those that clash with each other need another pattern. */
const sound = computed(() => moves.value.filter(({ fault }) => !fault));
const isBlocked = computed(() => plan.isBusy || sound.value.length === 0 || sound.value.length < moves.value.length);

async function insert(key: string): Promise<void> {
  const element = input.value!;
  element.setRangeText(`{${key}}`, element.selectionStart!, element.selectionEnd!, 'end');
  pattern.value = element.value;
  await nextTick();
  element.focus();
}
</script>

<template>
  <AppDialog
    title="Rename from Fields"
    :confirm="`Rename ${counted(sound.length, 'File')}`"
    :disabled="isBlocked"
    :width="760"
    @confirm="close({ pattern, renames: sound })"
  >
    <div class="choices">
      <FormField label="Pattern">
        <input ref="input" v-model="pattern" :aria-invalid="plan.error ? true : undefined" />
      </FormField>
      <FilesField v-model="entries" :folder />
    </div>
    <div class="row words" role="group" aria-label="Add to the pattern">
      <button v-for="{ key, title } in WORDS" :key type="button" :title="`{${key}}`" @click="insert(key)">
        {{ title }}
      </button>
    </div>
    <TextTable label="New names" :titles="['Now', 'New']" :shares="[2, 3]" :rows />
    <p :class="plan.error ? 'danger' : 'quiet'" role="status">
      {{
        plan.error ??
        `${faults.length > 0 ? `${counted(faults.length, 'file')} cannot be renamed. ` : ''}Copies of the name in iXML and bext follow, and Undo gives the old names back.`
      }}
    </p>
  </AppDialog>
</template>

<style scoped>
.choices {
  display: grid;
  grid-template-columns: 2fr 1fr;
  gap: 10px;
}

.words {
  --control-height: 22px;

  flex-wrap: wrap;
  gap: 4px;
  font-size: 11.5px;
}
</style>
