<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { fillPattern } from '@shared/base/pattern';
import { counted } from '@shared/base/wording';
import { FIELD_GROUPS } from '@shared/model/field-table';
import AppDialog from '../widgets/AppDialog.vue';
import { useClose } from '../widgets/dialogs';
import FormField from '../widgets/FormField.vue';
import type { Fill, Row } from './use-folder';

const { rows } = defineProps<{ rows: readonly Row[] }>();
const close = useClose<Fill>();

const GROUPS = FIELD_GROUPS.map(({ title, fields }) => ({
  title,
  fields: fields.filter(({ kind }) => kind !== 'derived'),
}));
const key = shallowRef('info.INAM');
const value = shallowRef('');
const onlyEmpty = shallowRef(false);

const targets = computed(() => rows.filter(({ summary }) => !onlyEmpty.value || !summary?.fields[key.value]));

function confirm(): void {
  const files = targets.value.map(({ token, name }, index) => ({
    token,
    value: fillPattern(value.value, index + 1, { name: name.replace(/^.*\/|\.[^.]*$/g, '') }),
  }));
  close({ key: key.value, files });
}
</script>

<template>
  <AppDialog
    title="Fill a Field"
    :confirm="`${value ? 'Fill' : 'Clear'} in ${counted(targets.length, 'File')}`"
    :disabled="targets.length === 0"
    @confirm="confirm"
  >
    <FormField label="Field" :hint="key">
      <select v-model="key">
        <optgroup v-for="{ title, fields } in GROUPS" :key="title" :label="title">
          <option v-for="field in fields" :key="field.key" :value="field.key">{{ field.label }}</option>
        </optgroup>
      </select>
    </FormField>
    <FormField label="Value"><input v-model="value" /></FormField>
    <!-- prettier-ignore -->
    <p class="quiet"><kbd>{name}</kbd> the file’s name, <kbd>{n}</kbd> or <kbd>{nn}</kbd> its row number</p>
    <label class="row">
      <input v-model="onlyEmpty" type="checkbox" />
      Only where it is empty
    </label>
    <p class="quiet">Each file is saved at once. Undo works until you close the folder.</p>
  </AppDialog>
</template>
