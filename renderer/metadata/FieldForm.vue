<script setup lang="ts">
import { computed } from 'vue';
import { fieldFor, fieldsOfForm } from '@shared/chunks/field-groups';
import { missingUcsFields } from '@shared/chunks/library-name';
import { groupOfKey, type FieldGroup } from '@shared/model/field';
import type { Tab } from '../app/tab';
import CoverField from './CoverField.vue';
import FieldControl from './FieldControl.vue';
import MetadataOffer from './MetadataOffer.vue';

const { tab, group, showsAll } = defineProps<{ tab: Tab; group: FieldGroup; showsAll: boolean }>();

const fields = computed(() => {
  const { fields: values, format } = tab.document;
  const listed = fieldsOfForm(group, format.channels).filter(({ rare }) => !rare);
  const rare = group.fields.map(({ key }) => key).filter((key) => showsAll || key in values);
  const own = Object.keys(values).filter((key) => groupOfKey(key) === group.group);
  const all = [...new Set([...listed.map(({ key }) => key), ...rare, ...own])].flatMap((key) => fieldFor(key) ?? []);
  const shown = all.filter(
    ({ key, kind }) => kind !== 'picture' && (kind !== 'derived' || (showsAll && key in values)),
  );
  return shown.sort((a, b) => Number(a.kind === 'lines') - Number(b.kind === 'lines'));
});

const inName = computed(() => {
  const missing = Object.entries(missingUcsFields(tab.place.name, tab.document.fields));
  const own = missing.filter(([key]) => groupOfKey(key) === group.group);
  return own.map(([key, value]) => `${fieldFor(key)!.label} “${value}”`).join(', ');
});
</script>

<template>
  <MetadataOffer v-if="inName" action="metadata.fillFromName" text="Fill from Name" :title="inName">
    The file’s name states {{ inName }}.
  </MetadataOffer>
  <div class="sheet">
    <CoverField v-if="group.fields.some(({ kind }) => kind === 'picture')" :tab />
    <div class="form">
      <FieldControl
        v-for="field in fields"
        :key="field.key"
        :class="{ wide: field.kind === 'lines' || field.kind === 'hex' }"
        :tab
        :field
      />
    </div>
  </div>
</template>

<style scoped>
.sheet {
  display: flex;
  flex: 1;
  align-items: start;
  gap: 14px;
  min-height: 0;
  padding: 9px 14px 12px;
  overflow-y: auto;
}

.form {
  display: grid;
  flex: 1;
  grid-template-columns: repeat(auto-fill, minmax(158px, 1fr));
  gap: 8px 12px;
  min-width: 0;
}

.wide {
  grid-column: span 2;
}

.wide :deep(textarea) {
  max-height: 98px;
}
</style>
