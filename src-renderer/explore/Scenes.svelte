<script lang="ts">
  import Bookmark from '@lucide/svelte/icons/bookmark';
  import Trash from '@lucide/svelte/icons/trash';
  import { plural } from '../lib/format.js';
  import { Saved } from '../lib/Saved.svelte.js';
  import Button from '../ui/Button.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import Popup from '../ui/Popup.svelte';
  import { toasts } from '../ui/toasts.svelte.js';
  import type { ExploreSession } from './ExploreSession.svelte.js';
  import type { Scene } from './Neighbourhood.js';

  let { session }: { session: ExploreSession } = $props();
  let open = $state(false);
  let typed = $state('');
  const scenes = $derived(new Saved(session.graph, 'scene'));
  const title = $derived(typed.trim() || session.current?.entity.name || 'Scene');

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (!(await scenes.put({ kind: 'scene', title, ...session.drawn.toScene() }))) return;
    toasts.show(`Saved the scene “${title}”.`);
    [open, typed] = [false, ''];
  }

  function show(scene: Scene): void {
    session.open(scene);
    open = false;
  }

  $effect(() => {
    if (open) void scenes.load();
  });
</script>

<Popup label="Scenes" align="end" bind:open>
  {#snippet trigger(props)}<Button {...props} small icon={Bookmark}>Scenes</Button>{/snippet}
  {#if session.size.nodes > 0}
    <form class="row" onsubmit={save}>
      <input class="input" aria-label="Name of the scene" placeholder={title} maxlength={200} bind:value={typed} />
      <Button type="submit" variant="primary">{scenes.has(title) ? 'Replace' : 'Save'}</Button>
    </form>
  {/if}
  <ul aria-label="Saved scenes">
    {#each scenes.items as scene (scene.title)}
      <li class="row">
        <button class="option grow" onclick={() => show(scene)}>
          <bdi class="grow truncate">{scene.title}</bdi>
          <span class="muted small">{plural(scene.nodes.length, 'node')}</span>
        </button>
        <IconButton
          label="Delete “{scene.title}”"
          icon={Trash}
          onclick={() => scenes.delete(scene, 'Scene deleted.')}
        />
      </li>
    {:else}
      <li class="muted small">A scene keeps a drawing as you arranged it. None is saved yet.</li>
    {/each}
  </ul>
</Popup>
