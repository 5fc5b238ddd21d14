<script setup lang="ts">
import { Download, Image, ImagePlus, Trash2 } from '@lucide/vue';
import type { Tab } from '../app/tab';
import ActionButton from '../controls/ActionButton.vue';
import { hasCover } from './cover';
import CoverImage from './CoverImage.vue';

defineProps<{ tab: Tab }>();
</script>

<template>
  <div class="cover" role="group" aria-label="Cover">
    <div class="frame quiet" :class="{ filled: hasCover(tab) }">
      <CoverImage :tab>
        <Image aria-hidden="true" />
        {{ hasCover(tab) ? 'Cannot be shown' : 'Drop a cover here' }}
      </CoverImage>
    </div>
    <div class="row">
      <ActionButton action="metadata.chooseCover" :icon="ImagePlus" />
      <ActionButton action="metadata.saveCover" :icon="Download" />
      <ActionButton action="metadata.removeCover" :icon="Trash2" />
    </div>
  </div>
</template>

<style scoped>
.cover {
  display: grid;
  flex: none;
  align-content: start;
  justify-items: center;
  gap: 3px;
}

.frame {
  display: flex;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: 6px;
  width: 120px;
  height: 120px;
  overflow: hidden;
  border: 1px dashed var(--line-strong);
  border-radius: var(--radius);
  background: var(--well);
  font-size: 11.5px;

  &.filled {
    border-style: solid;
  }
}

.frame :deep(img) {
  width: 100%;
  height: 100%;
  object-fit: contain;
}
</style>
