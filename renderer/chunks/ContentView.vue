<script setup lang="ts">
import type { ChunkContent } from '@shared/document/inspect/inspect';

defineProps<{ content: ChunkContent }>();
</script>

<template>
  <div class="view selectable" role="group" aria-label="Content" tabindex="0">
    <pre v-if="content.text">{{ content.text }}</pre>
    <dl v-else-if="content.rows.length > 0">
      <template v-for="([name, value], index) in content.rows" :key="index">
        <dt class="quiet ellipsis" :title="name">{{ name }}</dt>
        <dd class="numeric">{{ value }}</dd>
      </template>
    </dl>
    <p v-if="content.isPartial" class="quiet">There is more than is shown here.</p>
  </div>
</template>

<style scoped>
.view {
  flex: 1;
  min-height: 0;
  padding: 9px 14px;
  overflow: auto;
}

dl {
  display: grid;
  grid-template-columns: fit-content(40%) minmax(0, 1fr);
  gap: 4px 20px;
}

pre,
dd {
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}

pre {
  font: 11.5px/1.5 var(--font-mono);
  tab-size: 2;
}

p {
  margin-top: 8px;
}
</style>
