<script setup lang="ts">
/** Speed and the meter are always in sight. The rest of how one listens is behind the speaker. */
import { Volume2, VolumeX } from '@lucide/vue';
import { computed, useId, useTemplateRef } from 'vue';
import { canDecode } from '@shared/export/channels';
import { DECODING_NAMES, DECODINGS } from '@shared/export/options';
import { SLOWEST_WITH_PITCH, SPEEDS, VOLUMES } from '@shared/playback/monitor';
import { runAction, withKeyOf } from '../app/actions';
import type { Tab } from '../app/tab';
import FormField from '../widgets/FormField.vue';
import SelectField from '../widgets/SelectField.vue';
import LevelMeter from './LevelMeter.vue';
import { describeVolume, setVolume, useListening, volumeOf } from './listening';

const { tab } = defineProps<{ tab: Tab }>();

const SPEED_OPTIONS = SPEEDS.map((speed) => [speed, `${speed}×`] as const);

const id = useId();
const popover = useTemplateRef('popover');
const listening = useListening();
const volume = computed(() => volumeOf(tab));
const decodings = computed(() => DECODINGS.filter((decoding) => canDecode(decoding, tab.document.format.channels)));
const isAltered = computed(() => volume.value !== 0 || listening.skipsSilence || tab.decoding !== undefined);

function openPreferences(): void {
  popover.value!.hidePopover();
  void runAction('play.device');
}
</script>

<template>
  <div class="listening">
    <SelectField
      v-model="listening.speed"
      class="speed numeric"
      :class="{ altered: listening.speed !== 1 }"
      aria-label="Speed"
      :title="`Speed. ${withKeyOf('Slower', 'play.slower')}, ${withKeyOf('faster', 'play.faster')}`"
      :options="SPEED_OPTIONS"
    />
    <button
      type="button"
      class="plain speaker numeric"
      :class="{ altered: isAltered }"
      title="Volume and listening"
      :popovertarget="id"
    >
      <component :is="volume > VOLUMES.least ? Volume2 : VolumeX" aria-hidden="true" />
      <span class="visually-hidden">Listening</span>
      <span v-if="volume !== 0">{{ describeVolume(volume) }}</span>
    </button>
    <div
      :id
      ref="popover"
      class="floating"
      popover
      role="group"
      aria-label="Listening"
      @keydown.esc.prevent="popover!.hidePopover()"
    >
      <div class="stack">
        <FormField :label="`Volume: ${describeVolume(volume)}`" class="numeric">
          <input
            type="range"
            autofocus
            aria-label="Volume"
            title="Double-click for 0 dB"
            :min="VOLUMES.least"
            :max="VOLUMES.most"
            :value="volume"
            :aria-valuetext="describeVolume(volume)"
            @input="setVolume(tab, ($event.target as HTMLInputElement).valueAsNumber)"
            @dblclick="setVolume(tab, 0)"
          />
        </FormField>
        <FormField v-if="decodings.length > 0" label="Hear the channels">
          <SelectField
            :options="[
              ['', 'As they are'],
              ...decodings.map((one) => [one, `Decoded from ${DECODING_NAMES[one]}`] as const),
            ]"
            :model-value="tab.decoding ?? ''"
            @update:model-value="tab.decoding = $event || undefined"
          />
        </FormField>
        <label class="row">
          <input
            type="checkbox"
            :checked="listening.keepsPitch && listening.speed >= SLOWEST_WITH_PITCH"
            :disabled="listening.speed < SLOWEST_WITH_PITCH"
            @change="runAction('play.keepPitch')"
          />
          Keep the pitch, from {{ SLOWEST_WITH_PITCH }}× up
        </label>
        <label class="row">
          <input v-model="listening.skipsSilence" type="checkbox" />
          Skip silence
        </label>
        <div class="row">
          <button type="button" @click="runAction('play.reset')">Reset</button>
          <span class="spacer" />
          <button type="button" @click="openPreferences">Output Device…</button>
        </div>
      </div>
    </div>
    <LevelMeter />
  </div>
</template>

<style scoped>
.listening {
  display: flex;
  flex: none;
  align-items: center;
  gap: 4px;
}

select.speed:not(:hover, .altered) {
  border-color: transparent;
  background: none;
}

.speaker {
  gap: 4px;
  anchor-name: --speaker;
}

.listening > .altered {
  border-color: transparent;
  background-color: var(--selected);
  color: var(--accent);
}

[popover] {
  inset: anchor(--speaker bottom) 10px auto auto;
  width: 260px;
  margin-top: 6px;
  padding: 12px 14px 14px;
  position-try-fallbacks: flip-block;
}

input[type='range'] {
  margin: 2px 0;
}
</style>
