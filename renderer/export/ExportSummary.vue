<script setup lang="ts">
import { Check, TriangleAlert } from '@lucide/vue';
import { formatClock } from '@shared/base/time';
import { counted, formatBytes, grouped } from '@shared/base/wording';
import type { ExportPreview } from '@shared/export/preview';

defineProps<{ preview?: ExportPreview; problem?: string; sampleOf?: string }>();

const NAMES_SHOWN = 4;
</script>

<template>
  <section aria-label="Result" tabindex="0">
    <div class="stack">
      <p v-if="problem" class="danger" role="alert">{{ problem }}</p>
      <template v-if="preview">
        <header aria-live="polite">
          <p v-if="sampleOf" class="quiet ellipsis">For example, {{ sampleOf }}:</p>
          <p class="size numeric" :title="counted(preview.size, 'byte')">
            {{ preview.isEstimate ? 'About ' : '' }}{{ formatBytes(preview.size) }}
            <span v-if="preview.names" class="quiet">in {{ counted(preview.names.length, 'file') }}</span>
          </p>
          <p class="quiet numeric">{{ preview.summary }}, {{ formatClock(preview.frames, preview.sampleRate) }}</p>
        </header>
        <ul v-if="preview.names" class="names" aria-label="Files">
          <li v-for="name in preview.names.slice(0, NAMES_SHOWN)" :key="name" class="ellipsis" :title="name">
            {{ name }}
          </li>
          <li v-if="preview.names.length > NAMES_SHOWN" class="quiet">
            and {{ grouped(preview.names.length - NAMES_SHOWN) }} more
          </li>
        </ul>
        <ul class="lines" aria-label="Changes">
          <li v-for="line in preview.notices" :key="line" class="lost">
            <TriangleAlert aria-hidden="true" />
            {{ line }}
          </li>
          <li v-for="line in preview.changes" :key="line">
            <Check aria-hidden="true" />
            {{ line }}
          </li>
          <li v-if="preview.notices.length === 0">
            <Check aria-hidden="true" />
            No marker or metadata is left out.
          </li>
        </ul>
      </template>
    </div>
  </section>
</template>

<style scoped>
/* The fields set the height, so the buttons stay put while this changes. */
section {
  padding: 12px 14px;
  overflow: auto;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--well);
  contain: size;
}

.size {
  font-size: 19px;
  font-weight: 600;

  span {
    font-size: 12.5px;
    font-weight: 400;
  }
}

ul {
  padding: 10px 0 0;
  border-top: 1px solid var(--line);
  list-style: none;
}

.lines li {
  display: flex;
  gap: 7px;
  margin-bottom: 5px;
  overflow-wrap: anywhere;

  svg {
    margin-top: 1px;
    color: var(--text-quiet);
  }

  &.lost,
  &.lost svg {
    color: var(--warning);
  }
}
</style>
