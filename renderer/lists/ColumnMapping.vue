<script setup lang="ts">
/** The top of a table as the list has it, with a choice over each column of what it is. */
import type { ColumnUse, ShownColumn } from '@shared/lists/list-format';
import { isTimeRole, ROLE_NAMES, ROLES, UNIT_NAMES, UNITS, type Role, type Unit } from '@shared/lists/names';
import SelectField from '../widgets/SelectField.vue';

const { columns } = defineProps<{ columns: readonly ShownColumn[] }>();
const emit = defineEmits<{ change: [uses: ColumnUse[]] }>();

const ROLE_OPTIONS = ROLE_NAMES.map((role) => [role, ROLES[role]] as const);
const UNIT_OPTIONS = UNIT_NAMES.map((unit) => [unit, UNITS[unit]] as const);

const nameOf = (index: number): string => columns[index]!.heading || `Column ${index + 1}`;
const startUnit = (): Unit | undefined => columns.find(({ role }) => role === 'start')?.unit;

/** A role moves from the column that had it. */
function setRole(chosen: number, taken: Role): void {
  const use = ({ role, unit }: ColumnUse, index: number): ColumnUse =>
    index === chosen ? { role: taken, unit: unit ?? startUnit() } : { role: role === taken ? 'skip' : role, unit };
  emit('change', columns.map(use));
}

/** The end and the length follow the start for as long as they have its unit. */
function setUnit(chosen: number, taken: Unit): void {
  const { role: chosenRole, unit: before } = columns[chosen]!;
  const use = ({ role, unit }: ColumnUse, index: number): ColumnUse => {
    const follows = chosenRole === 'start' && isTimeRole(role) && unit === before;
    return { role, unit: index === chosen || follows ? taken : unit };
  };
  emit('change', columns.map(use));
}
</script>

<template>
  <div class="framed columns" role="group" aria-label="Columns">
    <div
      v-for="({ role, unit, cells }, index) in columns"
      :key="index"
      class="column"
      :class="{ skipped: role === 'skip' }"
    >
      <div class="choices">
        <SelectField
          :model-value="role"
          :options="ROLE_OPTIONS"
          :aria-label="`Use of ${nameOf(index)}`"
          @update:model-value="setRole(index, $event)"
        />
        <SelectField
          v-if="isTimeRole(role)"
          :model-value="unit ?? 'seconds'"
          :options="UNIT_OPTIONS"
          :aria-label="`Unit of ${nameOf(index)}`"
          @update:model-value="setUnit(index, $event)"
        />
      </div>
      <span class="cell heading ellipsis" :title="nameOf(index)">{{ nameOf(index) }}</span>
      <span v-for="(cell, row) in cells" :key="row" class="cell ellipsis" :title="cell">{{ cell }}</span>
    </div>
  </div>
</template>

<style scoped>
.columns {
  flex: none;
  overflow-x: auto;
}

.column {
  display: grid;
  flex: 1 0 124px;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
  min-width: 0;
  padding-bottom: 4px;

  & + & {
    border-left: 1px solid var(--line);
  }

  &:has(select + select) {
    flex-basis: 204px;
  }
}

.choices {
  display: flex;
  gap: 4px;
  padding: 6px;

  select {
    flex: auto;
  }
}

.cell {
  height: 19px;
  padding: 0 10px;
  font-variant-numeric: tabular-nums;
  line-height: 19px;
}

.heading {
  font-weight: 600;
}

.skipped :is(.cell, select) {
  color: var(--text-quiet);
}
</style>
