<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Download from '@lucide/svelte/icons/download';
  import { call } from '../host/client.js';
  import { Query } from '../lib/Query.svelte.js';
  import Badge from '../ui/Badge.svelte';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import ModelFacts from './ModelFacts.svelte';
  import { modelShelf } from './modelShelf.svelte.js';

  const query = new Query((options) => {
    void modelShelf.models;
    return call('models.catalogue', {}, options);
  });
</script>

<Card title="Catalogue" description="Downloaded from Hugging Face, and only when you ask. A stopped download resumes.">
  <Loaded {query}>
    {#snippet children(entries)}
      <ul class="divided">
        {#each entries as entry (entry.name)}
          {@const { name, installed, downloadBytes } = entry}
          {@const action = downloadBytes > 0 ? 'Download' : 'Install'}
          {@const task = modelShelf.downloads.get(name)}
          <li class="stack">
            <div class="row">
              <ModelFacts {entry} />
              {#if installed}
                <Badge tone="good" icon={Check}>Installed</Badge>
              {:else}
                <Button
                  small
                  icon={Download}
                  aria-label="{action} {name}"
                  disabled={task?.running}
                  onclick={() => modelShelf.download(name)}
                >
                  {action}
                </Button>
              {/if}
            </div>
            {#if task?.running}<ProgressBar
                label="Downloading"
                progress={task.progress}
                oncancel={() => task.cancel()}
              />{/if}
            {#if task?.error}<Notice>{task.error}</Notice>{/if}
          </li>
        {/each}
      </ul>
    {/snippet}
  </Loaded>
</Card>

<style>
  li {
    gap: 8px;
  }
</style>
