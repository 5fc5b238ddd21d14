<script setup lang="ts">
import { ref } from 'vue';
import { preferences, usePreferences } from '../app/preferences';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import FormField from '../widgets/FormField.vue';
import SelectField from '../widgets/SelectField.vue';
import { usePlayback } from './playback';

const { devices } = defineProps<{ devices: readonly string[] }>();
const close = useClose();
const device = ref(preferences().device);
const options = [['', 'The system’s default'] as const, ...devices.map((name) => [name, name] as const)];

async function choose(): Promise<void> {
  usePlayback().stop();
  await usePreferences().set({ device: device.value });
  close();
}
</script>

<template>
  <AppDialog title="Output Device" confirm="Use This Device" @confirm="choose">
    <FormField label="Play through"><SelectField v-model="device" :options /></FormField>
    <p v-if="devices.length === 0" class="callout">
      No audio output was found. Everything but playing works without one.
    </p>
  </AppDialog>
</template>
