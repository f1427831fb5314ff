<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Search from '@lucide/svelte/icons/search';
  import Trash from '@lucide/svelte/icons/trash';
  import type { EditChoice, EditPlace } from '../api.js';
  import { call } from '../host/client.js';
  import { formatCount, plural } from '../lib/format.js';
  import { comboboxAttributes, ListCursor } from '../lib/ListCursor.svelte.js';
  import { pause } from '../lib/pause.js';
  import { Query } from '../lib/Query.svelte.js';
  import { formatNumber } from '../results/cellText.js';
  import Button from '../ui/Button.svelte';
  import Listbox from '../ui/Listbox.svelte';
  import Notice from '../ui/Notice.svelte';
  import Spinner from '../ui/Spinner.svelte';

  let { graph, place, onpick }: { graph: string; place: EditPlace; onpick: (choice: EditChoice) => void } = $props();
  const id = $props.id();
  const cursor = new ListCursor();
  let input = $state<HTMLInputElement>();
  let search = $state('');
  let trail = $state.raw<EditChoice[]>([]);
  /** Enter came before the choices did. */
  let pickWhenFound = $state(false);

  const found = new Query(async ({ signal }) => {
    const request = { graph, place, search, trail: trail.map(({ key }) => key) };
    const asked = { trail, search };
    if (search) await pause(120, signal);
    return { ...asked, ...(await call('plan.choices', request, { signal })) };
  });
  const listed = $derived(found.value?.trail === trail ? found.value : undefined);
  const isFresh = $derived(listed?.search === search);
  // What would give nothing sinks to the end of its section.
  const choices = $derived.by(() => {
    const all = listed?.choices.filter(({ removes }) => !removes) ?? [];
    const rank = (choice: EditChoice): number => all.findIndex(({ section }) => section === choice.section);
    const isEmpty = ({ count, current, key }: EditChoice): number =>
      Number(count === 0 && !current && !key.startsWith('value'));
    return all.toSorted((a, b) => rank(a) - rank(b) || isEmpty(a) - isEmpty(b));
  });
  const removal = $derived(listed?.choices.find(({ removes }) => removes));

  function moveTo(next: EditChoice[]): void {
    [trail, search, cursor.index] = [next, '', 0];
    input?.focus();
  }

  function pick(choice: EditChoice | undefined): void {
    pickWhenFound = false;
    if (choice?.plan || choice?.term) onpick(choice);
    else if (choice) moveTo([...trail, choice]);
  }

  function outcomeOf({ count, outOf, result }: EditChoice): string {
    if (outOf) return `${formatCount(count!)} of ${formatCount(outOf)}`;
    if (result === undefined) return count === undefined ? '' : formatCount(count);
    return `= ${typeof result === 'number' ? formatNumber(result, Math.abs(result) >= 10_000) : typeof result === 'boolean' ? (result ? 'yes' : 'no') : result}`;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.isComposing || cursor.move(event, choices.length)) return;
    if (event.key === 'Enter') pickWhenFound = true;
    else if (!search && trail.length > 0 && (event.key === 'Backspace' || event.key === 'ArrowLeft'))
      moveTo(trail.slice(0, -1));
    else return;
    event.preventDefault();
  }

  $effect(() => input?.focus());
  $effect(() => {
    if (pickWhenFound && isFresh) pick(choices[cursor.index]);
  });
</script>

<div class="choices">
  {#if trail.length > 0}
    <div class="row trail">
      <Button small variant="ghost" icon={ChevronLeft} aria-label="Back" onclick={() => moveTo(trail.slice(0, -1))} />
      <strong class="truncate small">{trail.map(({ label }) => label).join(' · ')}</strong>
    </div>
  {/if}
  <label class="input row">
    {#if found.loading}<Spinner size={14} />{:else}<Search size={14} color="var(--text-muted)" />{/if}
    <input
      class="bare-input"
      aria-label="Search the choices, or type a value"
      placeholder="Search, or type a value"
      maxlength={500}
      {...comboboxAttributes(id, choices.length, cursor.index)}
      bind:this={input}
      bind:value={search}
      oninput={() => ([cursor.index, pickWhenFound] = [0, false])}
      {onkeydown}
    />
  </label>
  {#if found.error}
    <Notice onretry={found.reload}>{found.error}</Notice>
  {:else if choices.length > 0}
    <Listbox
      {id}
      label="Choices"
      items={choices}
      active={cursor.index}
      busy={!isFresh}
      sectionOf={({ section }) => section}
      onpick={pick}
    >
      {#snippet children(choice)}
        <bdi class="truncate label" class:muted={choice.count === 0}>{choice.label}</bdi>
        {#if choice.current}<Check size={14} aria-label="as it is now" />{/if}
        <span class="grow truncate muted small">
          {choice.label.replace(/[←→]/, '').trim() === choice.detail ? '' : choice.detail}
        </span>
        <span
          class="outcome truncate muted small"
          title={choice.count === undefined ? undefined : plural(choice.count, 'row')}
        >
          {outcomeOf(choice)}
        </span>
        {#if !choice.plan && !choice.term}<ChevronRight size={14} />{/if}
      {/snippet}
    </Listbox>
  {:else if isFresh}
    <p class="muted small" role="status">
      {search ? 'Nothing matches.' : 'There is nothing to choose from here. Try typing a value.'}
    </p>
  {/if}
  {#if listed?.more}<p class="muted small">Search to find {formatCount(listed.more)} more.</p>{/if}
  {#if removal}
    <button class="option remove" onclick={() => pick(removal)}>
      <Trash size={14} /><span class="grow">{removal.label}</span>
      <span class="outcome truncate muted small">{outcomeOf(removal)}</span>
    </button>
  {/if}
</div>

<style>
  .choices {
    --listbox-height: min(360px, var(--bits-popover-content-available-height, 100vh) - 150px);
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }

  .trail {
    gap: 2px;
  }

  .label {
    flex: none;
    max-width: 72%;
  }

  .outcome {
    max-width: 40%;
    font-variant-numeric: tabular-nums;
  }

  p {
    padding: 0 9px;
  }

  .remove {
    color: var(--bad-text);
  }
</style>
