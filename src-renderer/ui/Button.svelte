<script lang="ts" module>
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { Icon } from './Icon.js';

  export interface ButtonProps extends HTMLButtonAttributes {
    variant?: 'primary' | 'plain' | 'ghost' | 'danger';
    /** The colour when `aria-pressed`. */
    tone?: 'accent' | 'good' | 'bad';
    small?: boolean;
    icon?: Icon;
    busy?: boolean;
  }
</script>

<script lang="ts">
  import Spinner from './Spinner.svelte';

  let { variant = 'plain', tone = 'accent', small, icon: Glyph, busy, children, ...rest }: ButtonProps = $props();
</script>

<button
  type="button"
  {...rest}
  class={[variant, tone, { compact: small, square: !children }]}
  disabled={rest.disabled || busy}
>
  {#if busy}<Spinner />{:else if Glyph}<Glyph size={small ? 14 : 15} />{/if}
  {@render children?.()}
</button>

<style>
  button {
    --height: var(--control);
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    height: var(--height);
    padding: 0 12px;
    border: 1px solid transparent;
    border-radius: var(--radius-sm);
    font-size: 13px;
    font-weight: 500;
    white-space: nowrap;
    transition: background var(--quick);

    &:disabled {
      opacity: 0.5;
    }
  }

  .compact {
    --height: var(--control-sm);
    padding: 0 8px;
    font-size: var(--text-sm);
  }

  .square {
    width: var(--height);
    padding: 0;
  }

  .plain {
    border-color: var(--line-strong);
    background: var(--surface);
    box-shadow: var(--shadow-sm);
  }

  .ghost {
    color: var(--text-soft);
  }

  :is(.plain, .ghost):is(:hover:enabled, [aria-expanded='true']) {
    background: var(--hover);
    color: var(--text);
  }

  .primary {
    background: var(--accent);
    color: var(--on-accent);

    &:hover:enabled {
      background: var(--accent-hover);
    }
  }

  .danger {
    background: var(--bad);
    color: var(--on-accent);
  }

  .accent {
    --pressed-fill: var(--accent-soft);
    --pressed-line: var(--accent-line);
    --pressed-text: var(--accent-text);
  }

  .good {
    --pressed-fill: var(--good-soft);
    --pressed-line: var(--good-line);
    --pressed-text: var(--good-text);
  }

  .bad {
    --pressed-fill: var(--bad-soft);
    --pressed-line: var(--bad-line);
    --pressed-text: var(--bad-text);
  }

  :is(.plain, .ghost)[aria-pressed='true']:enabled {
    border-color: var(--pressed-line);
    background: var(--pressed-fill);
    color: var(--pressed-text);
  }
</style>
