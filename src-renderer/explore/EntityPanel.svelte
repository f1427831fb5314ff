<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import type { EntitySummary, FactGroup } from '../api.js';
  import { formatList, nameOf, plural } from '../lib/format.js';
  import { stepId } from '../paths/stepText.js';
  import Button from '../ui/Button.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import Menu from '../ui/Menu.svelte';
  import { entityActions } from './entityActions.js';
  import type { ExploreSession } from './ExploreSession.svelte.js';
  import FactGroupList from './FactGroupList.svelte';

  let { session, entity, facts }: { session: ExploreSession; entity: EntitySummary; facts: FactGroup[] } = $props();
</script>

<section aria-label="Facts">
  <header>
    <div class="title">
      {#if session.trail.length > 0}<IconButton label="Back" icon={ArrowLeft} onclick={() => session.back()} />{/if}
      <h2 class="grow breakable" dir="auto">{nameOf(entity)}</h2>
      <Menu groups={entityActions(session, entity)}>
        {#snippet trigger(props)}<Button
            {...props}
            small
            variant="ghost"
            icon={Ellipsis}
            aria-label="Actions"
          />{/snippet}
      </Menu>
    </div>
    {#if entity.description}<p class="breakable">{entity.description}</p>{/if}
    {#if entity.aliases.length > 0}<p class="muted small breakable">Also {formatList(entity.aliases, 4)}</p>{/if}
    <p class="muted small truncate" title={entity.id}>
      {plural(entity.degree, 'fact')}{entity.id === entity.name ? '' : ` · ${entity.id}`}
    </p>
  </header>
  {#each facts as group (stepId(group.step))}<FactGroupList {session} entity={entity.id} {group} />{/each}
</section>

<style>
  section {
    position: relative;
    overflow-y: auto;
  }

  header {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 2px;
    padding: 2px 12px 12px 16px;
  }

  .title {
    display: flex;
    gap: 2px;
  }

  h2 {
    font-size: 17px;
    letter-spacing: -0.01em;
  }
</style>
