<script lang="ts">
  import History from '@lucide/svelte/icons/history';
  import NavButton from '../shell/NavButton.svelte';
  import Modal from '../ui/Modal.svelte';
  import type { AskSession } from './AskSession.svelte.js';
  import HistoryList from './HistoryList.svelte';

  let { session }: { session: AskSession } = $props();
  let open = $state(false);
  const close = (): void => void (open = false);
</script>

<NavButton title="History" icon={History} onclick={() => (open = true)} />

{#if open}<Modal title="Past questions" onclose={close}><HistoryList {session} onopen={close} /></Modal>{/if}
