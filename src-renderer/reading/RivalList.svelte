<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Eye from '@lucide/svelte/icons/eye';
  import Sparkles from '@lucide/svelte/icons/sparkles';
  import type { Plan, Rival } from '../api.js';
  import { capitalise, formatChance } from '../lib/format.js';
  import { summariseTable } from '../results/cellText.js';
  import Button from '../ui/Button.svelte';

  interface Props {
    label: string;
    rivals: Rival[];
    onshow: (plan: Plan) => unknown;
    onmeant: (plan: Plan) => unknown;
  }

  let { label, rivals, onshow, onmeant }: Props = $props();
</script>

<ul class="divided" aria-label={label}>
  {#each rivals as { reading, chance, table }, index (index)}
    <li class="row wrap">
      <div class="row reading">
        {#if reading.plannedBy}
          <span
            class="chance muted"
            role="img"
            aria-label="Planned by {reading.plannedBy}"
            title="Planned by {reading.plannedBy}"
          >
            <Sparkles size={14} />
          </span>
        {:else}
          <span class="chance muted small" title="How likely FRAG finds this reading">{formatChance(chance)}</span>
        {/if}
        <div class="grow">
          <p class="breakable" dir="auto">{capitalise(reading.text)}</p>
          <p class="truncate small muted">
            {reading.plan.kind === 'query' || table.rowCount > 0 ? summariseTable(table) : ''}
          </p>
        </div>
      </div>
      <Button small variant="ghost" icon={Eye} onclick={() => onshow(reading.plan)}>Show</Button>
      <Button small icon={Check} onclick={() => onmeant(reading.plan)}>I meant this</Button>
    </li>
  {/each}
</ul>

<style>
  .reading {
    flex: 1 1 320px;
  }

  .chance {
    flex: none;
    width: 34px;
    font-variant-numeric: tabular-nums;
  }
</style>
