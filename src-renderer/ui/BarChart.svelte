<script lang="ts" module>
  export interface Series {
    name: string;
    color: string;
    /** A share for each group; null where it was not measured. */
    values: (number | null)[];
  }
</script>

<script lang="ts">
  import { formatPercent } from '../lib/format.js';

  let { label, groups, series }: { label: string; groups: string[]; series: Series[] } = $props();
  const ticks = [1, 0.75, 0.5, 0.25, 0];
</script>

<figure aria-label={label}>
  <div class="plot">
    <div class="ticks" aria-hidden="true">
      {#each ticks as tick (tick)}<div><span>{formatPercent(tick)}</span></div>{/each}
    </div>
    {#each groups as group, index (group)}
      <div class="group">
        <div class="bars">
          {#each series as { name, color, values } (name)}
            {@const value = values[index] ?? null}
            {#if value !== null}
              {@const text = `${name}, ${group}: ${formatPercent(value, 1)}`}
              <div
                class="bar"
                role="img"
                aria-label={text}
                title={text}
                style:height="{value * 100}%"
                style:background={color}
              >
                <span>{Math.round(value * 100)}</span>
              </div>
            {/if}
          {/each}
        </div>
        <span class="name small">{group}</span>
      </div>
    {/each}
  </div>
  <figcaption class="row wrap small">
    {#each series as { name, color } (name)}
      <span class="row"><span class="swatch" style:background={color}></span>{name}</span>
    {/each}
  </figcaption>
</figure>

<style>
  figure {
    --height: 168px;
    padding-top: 18px;
  }

  .plot {
    position: relative;
    display: flex;
    gap: 14px;
    margin-left: 40px;
  }

  .ticks {
    position: absolute;
    display: flex;
    flex-direction: column;
    justify-content: space-between;
    width: 100%;
    height: var(--height);

    div {
      height: 1px;
      background: var(--line);
    }

    span {
      position: absolute;
      right: calc(100% + 8px);
      color: var(--text-muted);
      font-size: var(--text-xs);
      translate: 0 -50%;
    }
  }

  .group {
    position: relative;
    flex: 1;
    min-width: 0;
    text-align: center;
  }

  .bars {
    display: flex;
    align-items: flex-end;
    justify-content: center;
    gap: 4px;
    height: var(--height);
  }

  .bar {
    position: relative;
    flex: 0 1 44px;
    min-height: 2px;
    border-radius: 4px 4px 0 0;
    transition: height 250ms ease;

    span {
      position: absolute;
      bottom: 100%;
      left: 50%;
      font-size: var(--text-xs);
      font-weight: 600;
      translate: -50%;
    }
  }

  .name {
    display: block;
    margin-top: 6px;
    color: var(--text-soft);
  }

  figcaption {
    justify-content: center;
    gap: 4px 18px;
    margin-top: 12px;
  }

  .swatch {
    width: 10px;
    height: 10px;
    border-radius: 3px;
  }
</style>
