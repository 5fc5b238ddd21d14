<script setup lang="ts">
import { shallowRef } from 'vue';
import { counted } from '@shared/base/wording';
import { PRESETS } from '@shared/export/presets';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import FormField from '../widgets/FormField.vue';
import SelectField from '../widgets/SelectField.vue';

defineProps<{ count: number }>();
const close = useClose<string>();

const OPTIONS = PRESETS.map(({ id, name }) => [id, name] as const);
const preset = shallowRef(PRESETS[0]!.id);
</script>

<template>
  <AppDialog :title="`Export ${counted(count, 'File')}`" confirm="Choose a Destination…" @confirm="close(preset)">
    <FormField label="Preset"><SelectField v-model="preset" :options="OPTIONS" /></FormField>
    <p class="quiet">
      Files are exported as last saved, under their own names. Nothing in the destination is replaced.
    </p>
  </AppDialog>
</template>
