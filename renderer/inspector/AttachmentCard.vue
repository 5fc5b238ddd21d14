<script setup lang="ts">
import { Download, Replace, X } from '@lucide/vue';
import { computed } from 'vue';
import { formatBytes } from '@shared/base/wording';
import type { Attachment } from '@shared/model/document';
import { call } from '../app/bridge';
import { useAnswer } from '../app/use-answer';
import TextField from '../controls/TextField.vue';
import IconButton from '../widgets/IconButton.vue';
import { parseFourCC } from './four-cc';
import { usePictureUrl } from '../widgets/use-picture-url';

const { file, handle } = defineProps<{
  file: Attachment;
  number: number;
  handle: number;
  setMediaType: (type: string) => void;
}>();
defineEmits<{ replace: []; saveOut: []; remove: [] }>();

const preview = useAnswer(
  () => file.content,
  (content) => call('attachment.preview', { handle, content }),
  { clears: true },
);
const text = computed(() => (preview.value?.kind === 'text' ? preview.value.text : undefined));
const image = usePictureUrl(() => (preview.value?.kind === 'image' ? preview.value : undefined));
</script>

<template>
  <div class="card" role="group" :aria-label="`Attachment ${number}`">
    <img v-if="image" :src="image" alt="The attached picture" @error="image = undefined" />
    <pre v-else-if="text" class="selectable" tabindex="0">{{ text }}</pre>
    <div class="row">
      <TextField
        class="type"
        aria-label="Media type"
        title="Media type: four characters, such as WAVE"
        placeholder="Type"
        :value="file.mediaType.trimEnd()"
        :apply="(code) => setMediaType(parseFourCC(code))"
      />
      <span class="quiet spacer ellipsis">{{ formatBytes(file.content.size) }}</span>
      <IconButton :icon="Download" label="Save this attachment" @click="$emit('saveOut')" />
      <IconButton :icon="Replace" label="Replace this attachment" @click="$emit('replace')" />
      <IconButton class="quiet" :icon="X" label="Remove this attachment" @click="$emit('remove')" />
    </div>
  </div>
</template>

<style scoped>
.row {
  --control-height: 22px;

  gap: 2px;
}

.type {
  width: 58px;
  margin-right: 6px;
}

img {
  width: 100%;
  max-height: 160px;
  border-radius: 4px;
  object-fit: contain;
}

pre {
  max-height: 110px;
  padding: 2px;
  overflow: auto;
  font: inherit;
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}
</style>
