<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Server from '@lucide/svelte/icons/server';
  import { Query } from '../lib/Query.svelte.js';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import Page from '../ui/Page.svelte';
  import AddModelModal from './AddModelModal.svelte';
  import AddServerModal from './AddServerModal.svelte';
  import CatalogueCard from './CatalogueCard.svelte';
  import DoctorCard from './DoctorCard.svelte';
  import InstalledCard from './InstalledCard.svelte';
  import { modelShelf } from './modelShelf.svelte.js';
  import RolesCard from './RolesCard.svelte';

  let dialog = $state<'file' | 'server' | null>(null);
  // A model's device is known only once it has run.
  const refreshed = new Query(() => modelShelf.refresh());
</script>

<Page title="Models" description="FRAG works with its built-in models. With others it understands more.">
  {#snippet actions()}
    <Button icon={Plus} onclick={() => (dialog = 'file')}>Add from disk</Button>
    <Button icon={Server} onclick={() => (dialog = 'server')}>Add a model server</Button>
  {/snippet}
  {#if refreshed.error}<Notice onretry={refreshed.reload}>{refreshed.error}</Notice>{/if}
  <RolesCard />
  {#if modelShelf.models.length > 0}<InstalledCard />{/if}
  <CatalogueCard />
  <DoctorCard />
</Page>

{#if dialog === 'file'}<AddModelModal onclose={() => (dialog = null)} />{/if}
{#if dialog === 'server'}<AddServerModal onclose={() => (dialog = null)} />{/if}
