<script lang="ts">
  import Circle from '@lucide/svelte/icons/circle-dot';
  import Database from '@lucide/svelte/icons/database';
  import MessageCircleQuestionMark from '@lucide/svelte/icons/message-circle-question-mark';
  import Plus from '@lucide/svelte/icons/plus';
  import SunMoon from '@lucide/svelte/icons/sun-moon';
  import { addGraphActions } from '../graphs/addGraphActions.js';
  import { library } from '../graphs/library.svelte.js';
  import { call } from '../host/client.js';
  import { comboboxAttributes, ListCursor } from '../lib/ListCursor.svelte.js';
  import { pause } from '../lib/pause.js';
  import { Query } from '../lib/Query.svelte.js';
  import { preferences } from '../settings/preferences.svelte.js';
  import Listbox from '../ui/Listbox.svelte';
  import type { MenuItem } from '../ui/MenuItem.js';
  import Modal from '../ui/Modal.svelte';
  import { toasts } from '../ui/toasts.svelte.js';
  import { askGraph, askQuestion, exploreEntity, newQuestion } from './commands.js';
  import { navigation } from './navigation.svelte.js';
  import { shortcutLabel } from './shortcuts.js';
  import { views } from './views.js';

  let { onclose }: { onclose: () => void } = $props();
  let text = $state('');
  const id = $props.id();
  const cursor = new ListCursor();
  const typed = $derived(text.trim());
  const otherTheme = $derived(preferences.theme === 'dark' ? 'light' : 'dark');

  const commands: MenuItem[] = $derived([
    { label: 'New question', icon: Plus, run: newQuestion },
    ...views.map(({ name, title, icon, key }) => ({
      label: title,
      icon,
      detail: shortcutLabel(key),
      run: () => (navigation.view = name),
    })),
    ...addGraphActions,
    {
      label: `Use the ${otherTheme} theme`,
      icon: SunMoon,
      run: () => toasts.attempt(() => preferences.change({ theme: otherTheme })),
    },
    ...library.graphs.map(({ name }) => ({ label: name, icon: Database, detail: 'Graph', run: () => askGraph(name) })),
  ]);

  // What is typed here never goes to a remote graph.
  const local = $derived(library.current?.endpoint === null && !library.current.problem ? library.current.name : null);
  const entities = new Query(async ({ signal }) => {
    if (!local || !typed) return [];
    const input = { graph: local, text: typed, limit: 4 };
    await pause(80, signal);
    return call('entities.search', input, { signal });
  });

  const items: MenuItem[] = $derived([
    ...commands.filter(({ label }) => label.toLowerCase().includes(typed.toLowerCase())).slice(0, typed ? 6 : 12),
    ...(entities.value ?? []).map(({ id, name }) => ({
      label: name,
      icon: Circle,
      detail: 'Explore',
      run: () => exploreEntity(id),
    })),
    ...(typed && local
      ? [{ label: typed, icon: MessageCircleQuestionMark, detail: 'Ask', run: () => askQuestion(typed) }]
      : []),
  ]);

  function run(item: MenuItem | undefined): void {
    onclose();
    item?.run();
  }
</script>

<Modal title="Go to" width={560} {onclose} onsubmit={() => run(items[cursor.index])}>
  <input
    class="input"
    aria-label="A view, a command, a graph or an entity"
    placeholder="A view, a command, a graph or an entity"
    maxlength={500}
    {...comboboxAttributes(id, items.length, cursor.index)}
    bind:value={text}
    oninput={() => (cursor.index = 0)}
    onkeydown={(event) => cursor.move(event, items.length)}
  />
  {#if items.length > 0}
    <Listbox {id} label="Results" {items} active={cursor.index} onpick={run}>
      {#snippet children(item)}
        <item.icon size={15} />
        <span class="grow truncate">{item.label}</span>
        <span class="muted small">{item.detail}</span>
      {/snippet}
    </Listbox>
  {:else}
    <p class="muted">Nothing matches.</p>
  {/if}
</Modal>
