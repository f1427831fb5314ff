<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import { call } from '../host/client.js';
  import { Query } from '../lib/Query.svelte.js';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import Disclosure from '../ui/Disclosure.svelte';
  import FormModal from '../ui/FormModal.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import Page from '../ui/Page.svelte';
  import { preferences } from './preferences.svelte.js';
  import { type Section, sectionsOf } from './sections.js';
  import SettingRow from './SettingRow.svelte';
  import ShortcutsCard from './ShortcutsCard.svelte';

  let resetting = $state(false);
  const query = new Query(async (options) => {
    const [fields] = await Promise.all([call('settings.describe', {}, options), preferences.refresh()]);
    return sectionsOf(fields);
  });
</script>

{#snippet cards(sections: Section[])}
  {#each sections as { title, description, fields } (title)}
    <Card {title} {description}>
      <ul class="divided">
        {#each fields as field (field.key)}<SettingRow {field} />{/each}
      </ul>
    </Card>
  {/each}
{/snippet}

<Page title="Settings" description="Changes are saved at once, for every graph and for the command line too.">
  {#snippet actions()}<Button icon={RotateCcw} onclick={() => (resetting = true)}>Reset all</Button>{/snippet}
  <Loaded {query}>
    {#snippet children(sections)}
      {@render cards(sections.filter(({ advanced }) => !advanced))}
      <ShortcutsCard />
      <Disclosure title="Advanced">
        <p class="muted">These tune how answers are found. The defaults suit most graphs.</p>
        {@render cards(sections.filter(({ advanced }) => advanced))}
      </Disclosure>
    {/snippet}
  </Loaded>
</Page>

{#if resetting}
  <FormModal
    title="Reset all settings?"
    description="Every setting returns to its default. Graphs, labels and models stay."
    action="Reset"
    danger
    onsubmit={() => preferences.reset()}
    onclose={() => (resetting = false)}
  />
{/if}
