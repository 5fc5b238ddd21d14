<script setup lang="ts">
import { Check, Flag, Minus, TriangleAlert, X } from '@lucide/vue';
import { computed, type Component } from 'vue';
import { printable } from '@shared/base/wording';
import { MOST_CELL_CHARACTERS } from '../widgets/data-grid';
import type { Query } from './arrange';
import { hitsIn, type SheetColumn } from './columns';
import { hasCells, isChanged, isOvertaken, type Entry } from './entry';
import { findingsIn } from './findings';

const { entry, columns, query } = defineProps<{
  entry: Entry;
  columns: readonly SheetColumn[];
  query: Query;
  /** The selected columns, if the row is selected. */
  span?: readonly [number, number];
  focus?: { column: number; id: string };
}>();

interface Mark {
  readonly tone?: string;
  readonly icon?: Component;
  /** Says in words what the tone and the icon show. */
  readonly note?: string;
}

const OUTCOMES = {
  done: { icon: Check, tone: 'good', note: 'Done' },
  skipped: { icon: Minus, tone: 'quiet', note: 'Skipped' },
  failed: { icon: X, tone: 'danger', note: 'Failed' },
};

function markOfField(key: string): Mark {
  if (key in entry.faults) return { tone: 'fault danger', note: entry.faults[key] };
  if (isOvertaken(entry, key)) return { tone: 'changed breach', note: 'Changed, here and by another program' };
  const finding = findingsIn(entry, query.rules).find((other) => other.key === key);
  if (isChanged(entry, key))
    return { tone: finding ? 'changed breach' : 'changed', note: finding?.message ?? 'Changed' };
  return finding ? { tone: 'breach', note: finding.message } : {};
}

function markOf({ key, field }: SheetColumn): Mark {
  const { file, outcome } = entry;
  if (field) return markOfField(key);
  if (key === 'file' && file.error) return { icon: TriangleAlert, tone: 'danger', note: file.error };
  if (key === 'file') return hasCells(entry) ? { tone: 'unsaved', note: 'Has unsaved cells' } : {};
  if (key === 'result') return outcome ? OUTCOMES[outcome.state] : {};
  if (key === 'problems') return { tone: 'warning' };
  if (key === 'findings') return { tone: findingsIn(entry, query.rules).length > 0 ? 'warning' : 'quiet' };
  const isMarker = key === 'found' && hitsIn(entry, query.search)[0]?.position !== undefined;
  return isMarker ? { icon: Flag, tone: 'marker', note: 'A marker: Enter opens the file there' } : { tone: 'quiet' };
}

const cells = computed(() =>
  columns.map((column) => ({ ...markOf(column), column, text: printable(column.text(entry), MOST_CELL_CHARACTERS) })),
);
</script>

<template>
  <div class="line" role="row" :aria-selected="span !== undefined">
    <div
      v-for="({ column, text, tone, icon, note }, index) in cells"
      :id="focus?.column === index ? focus.id : undefined"
      :key="column.key"
      role="gridcell"
      :class="[tone, { numeric: column.numeric, block: span && index >= span[0] && index <= span[1] }]"
      :title="note"
      :aria-colindex="index + 1"
      :aria-readonly="column.field ? undefined : true"
      :aria-invalid="column.key in entry.faults || undefined"
    >
      <component :is="icon" v-if="icon" aria-hidden="true" />
      {{ text }}
    </div>
  </div>
</template>

<style scoped>
.line {
  position: absolute;
  display: grid;
  grid-template-columns: var(--columns);
  width: 100%;
  height: var(--row-height);
  border-bottom: 1px solid color-mix(in srgb, var(--line) 55%, transparent);
  background: var(--well);
  line-height: calc(var(--row-height) - 1px);
  contain: size layout;

  &[aria-selected='true'] {
    background: color-mix(in srgb, var(--selected) 50%, var(--well));
  }
}

.line > div {
  padding: 0 9px;
  overflow: clip;
  min-width: 0;
  text-overflow: ellipsis;
  white-space: nowrap;

  &:first-child {
    position: sticky;
    left: 0;
    padding-left: 14px;
    border-right: 1px solid var(--line);
    background-color: inherit;
  }

  &.block {
    background-color: var(--selected);
  }

  &[id] {
    box-shadow: inset 0 0 0 2px var(--focus-ring);
  }

  &.numeric {
    text-align: right;
  }

  svg {
    width: 13px;
    height: 13px;
    margin-right: 5px;
    vertical-align: -2px;
  }
}

/* A corner, so that colour is not the only sign. */
.changed,
.fault {
  background-image: linear-gradient(225deg, currentcolor 5px, transparent 5.5px);
  font-weight: 550;
}

.changed {
  color: var(--accent);
}

.unsaved {
  background-image: radial-gradient(circle at 7px 50%, var(--accent) 2px, transparent 3px);
}

.line > div.breach {
  background-color: var(--warning-surface);
}

.warning {
  color: var(--warning);
}

.good svg {
  color: var(--loop);
}

.marker svg {
  color: var(--marker);
  fill: var(--marker-fill);
}
</style>
