<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Download from '@lucide/svelte/icons/download';
  import { call } from '../host/client.js';
  import { formatBytes } from '../lib/format.js';
  import { Query } from '../lib/Query.svelte.js';
  import Badge from '../ui/Badge.svelte';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import { modelShelf } from './modelShelf.svelte.js';
  import { kindTitles } from './modelWords.js';

  const query = new Query((options) => {
    void modelShelf.models;
    return call('models.catalogue', {}, options);
  });
</script>

<Card title="Catalogue" description="Downloaded from Hugging Face, and only when you ask. A stopped download resumes.">
  <Loaded {query}>
    {#snippet children(entries)}
      <ul class="divided">
        {#each entries as { name, kind, description, bytes, licence, installed } (name)}
          {@const task = modelShelf.downloads.get(name)}
          <li class="stack">
            <div class="row">
              <div class="grow">
                <p class="row wrap"><strong class="truncate">{name}</strong><Badge>{kindTitles[kind]}</Badge></p>
                <p class="muted small">{description}</p>
              </div>
              <span class="muted small size">{formatBytes(bytes)}<br />{licence}</span>
              {#if installed}
                <Badge tone="good" icon={Check}>Installed</Badge>
              {:else}
                <Button
                  small
                  icon={Download}
                  aria-label="Download {name}"
                  disabled={task?.running}
                  onclick={() => modelShelf.download(name)}
                >
                  Download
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

  .size {
    max-width: 30%;
    margin: 0 6px;
    text-align: end;
  }
</style>
