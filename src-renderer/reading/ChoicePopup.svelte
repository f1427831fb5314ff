<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { EditChoice, EditPlace } from '../api.js';
  import Popup from '../ui/Popup.svelte';
  import ChoiceList from './ChoiceList.svelte';

  interface Props {
    graph: string;
    label: string;
    place: EditPlace;
    /** Stands above the choices. */
    prompt?: string;
    onpick: (choice: EditChoice) => unknown;
    trigger: Snippet<[Record<string, unknown>]>;
  }

  let { graph, label, place, prompt, onpick, trigger }: Props = $props();
  let open = $state(false);

  function pick(choice: EditChoice): void {
    open = false;
    onpick(choice);
  }
</script>

<Popup {label} {trigger} bind:open>
  {#if prompt}<p class="small breakable">{prompt}</p>{/if}
  <ChoiceList {graph} {place} onpick={pick} />
</Popup>
