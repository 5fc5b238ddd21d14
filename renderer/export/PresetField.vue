<script setup lang="ts">
/** Chooses a preset for the form, and saves the form as one. */
import { BookmarkPlus, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import type { ExportSettings } from '@shared/export/options';
import { findPreset, ownPresets, PRESETS, type Preset } from '@shared/export/presets';
import { usePreference } from '../app/preferences';
import { openDialog } from '../widgets/dialogs';
import FormField from '../widgets/FormField.vue';
import IconButton from '../widgets/IconButton.vue';
import SelectField from '../widgets/SelectField.vue';
import { presetOf, type ExportForm } from './form';
import PresetNameDialog from './PresetNameDialog.vue';

const { form, settings } = defineProps<{ form: ExportForm; settings?: ExportSettings }>();
const emit = defineEmits<{ choose: [settings: ExportSettings] }>();

const SAME: Preset = { id: '', name: 'Same as the file', options: {} };
/** No preset can have this id, since names are trimmed. */
const CUSTOM = ' ';

const saved = usePreference('exportPresets');
const own = computed(() => ownPresets(saved.value));
const all = computed(() => [SAME, ...PRESETS, ...own.value]);
const current = computed(() => presetOf(form, all.value));
const isOwn = computed(() => own.value.some((preset) => preset === current.value));
const chosen = computed({
  get: () => current.value?.id ?? CUSTOM,
  set: (id) => emit('choose', all.value.find((preset) => preset.id === id)!.options),
});
const options = computed(() => [
  ...all.value.map(({ id, name }) => [id, name] as const),
  ...(current.value ? [] : [[CUSTOM, 'Custom'] as const]),
]);

function savedWithout(name: string): typeof saved.value {
  return saved.value.filter((preset) => preset.name !== findPreset(own.value, name)?.name);
}

async function save(): Promise<void> {
  const name = await openDialog<string>(PresetNameDialog, { own: own.value });
  if (name && settings) saved.value = [...savedWithout(name), { name, options: settings }];
}
</script>

<template>
  <div class="preset">
    <FormField label="Preset"><SelectField v-model="chosen" :options /></FormField>
    <IconButton v-if="isOwn" :icon="Trash2" label="Delete This Preset" @click="saved = savedWithout(current!.name)" />
    <IconButton v-else :icon="BookmarkPlus" label="Save as a Preset…" :disabled="!settings" @click="save" />
  </div>
</template>

<style scoped>
.preset {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  align-items: end;
  gap: 6px;
}
</style>
