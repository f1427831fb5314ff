<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Compass from '@lucide/svelte/icons/compass';
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import type { Answer, EntityKey, LinkedEntity } from '../api.js';
  import EntityOption from '../explore/EntityOption.svelte';
  import EntityPicker from '../explore/EntityPicker.svelte';
  import type { Feedback } from '../feedback/Feedback.svelte.js';
  import { exploreEntity } from '../shell/commands.js';
  import Button from '../ui/Button.svelte';
  import Popup from '../ui/Popup.svelte';

  let { answer, feedback }: { answer: Answer; feedback: Feedback } = $props();
  const { entities, graph } = $derived(answer);

  function replace(old: LinkedEntity, { id, name }: EntityKey): void {
    const meant = { id, name, mention: old.mention?.text };
    void feedback.correctTopics(
      entities.map((entity) => (entity === old ? meant : { id: entity.id, name: entity.name })),
    );
  }

  function keepOnly(kept: EntityKey[]): void {
    void feedback.correctTopics(kept.map(({ id, name }) => ({ id, name })));
  }
</script>

<div class="topics row wrap" role="group" aria-label="Entities in the question">
  <span class="caption">{entities.length > 0 ? 'About' : 'No entity was recognised'}</span>
  {#each entities as entity (entity.id)}
    {@const others = entities.filter((other) => other !== entity)}
    <Popup label="Change {entity.name}">
      {#snippet trigger(props)}
        <button {...props} class="chip topic">
          <bdi class="truncate">{entity.name}</bdi><ChevronDown size={13} />
        </button>
      {/snippet}
      <p class="small breakable">
        {#if entity.mention}“{entity.mention.text}” was read as{:else}You chose{/if}
        <strong>{entity.name}</strong>
        <span class="muted">{entity.description}</span>
      </p>
      <EntityPicker {graph} label="Search for the one you meant" inline onpick={(meant) => replace(entity, meant)} />
      {#if entity.alternatives.length > 0}
        <div role="group" aria-label="Other matches">
          <p class="caption">Other matches</p>
          {#each entity.alternatives as other (other.id)}
            <button class="option" onclick={() => replace(entity, other)}><EntityOption entity={other} /></button>
          {/each}
        </div>
      {/if}
      <div class="row">
        <Button small icon={Compass} onclick={() => exploreEntity(entity.id)}>Explore</Button>
        {#if others.length > 0}<Button small icon={X} onclick={() => keepOnly(others)}>Not in the question</Button>{/if}
      </div>
    </Popup>
  {/each}
  <Popup label="Add an entity">
    {#snippet trigger(props)}
      <Button {...props} small variant="ghost" icon={Plus} aria-label="Add an entity" title="Add an entity" />
    {/snippet}
    <p class="small muted">Name an entity that the question is about.</p>
    <EntityPicker
      {graph}
      label="Search entities"
      inline
      onpick={(added) => keepOnly([...entities.filter(({ id }) => id !== added.id), added])}
    />
  </Popup>
</div>

<style>
  .topics {
    gap: 6px;
  }

  .topic {
    gap: 3px;
    padding-right: 6px;
    border-color: var(--accent-line);
    border-radius: 13px;
    background: var(--accent-soft);
    color: var(--accent-text);
  }
</style>
