<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Download from '@lucide/svelte/icons/download';
  import Share from '@lucide/svelte/icons/share';
  import type { Answer } from '../api.js';
  import { fileStem } from '../lib/format.js';
  import { copyText, saveText } from '../lib/saving.js';
  import Button from '../ui/Button.svelte';
  import Menu from '../ui/Menu.svelte';
  import { answerFormats } from './answerFormats.js';
  import type { AskSession } from './AskSession.svelte.js';

  let { session }: { session: AskSession } = $props();

  async function withWhole(use: (answer: Answer) => Promise<void>): Promise<void> {
    const answer = await session.withAllRows();
    if (answer) await use(answer);
  }

  const copies = answerFormats.map(({ name, write }) => ({
    label: `Copy as ${name}`,
    icon: Copy,
    run: () => withWhole((answer) => copyText(write(answer), `as ${name}`)),
  }));
  const saves = answerFormats.map(({ name, extension, write }) => ({
    label: `Save as ${name}`,
    icon: Download,
    run: () => withWhole((answer) => saveText(`${fileStem(answer.question)}.${extension}`, write(answer))),
  }));
</script>

<Menu groups={[copies, saves]}>
  {#snippet trigger(props)}<Button {...props} small variant="ghost" icon={Share}>Export</Button>{/snippet}
</Menu>
