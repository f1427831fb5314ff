<script lang="ts">
  import ThumbsDown from '@lucide/svelte/icons/thumbs-down';
  import ThumbsUp from '@lucide/svelte/icons/thumbs-up';
  import type { LabelContent } from '../api.js';
  import IconButton from '../ui/IconButton.svelte';
  import type { Feedback } from './Feedback.svelte.js';

  let { feedback, subject, label }: { feedback: Feedback; subject: string; label: LabelContent } = $props();
  const given = $derived(feedback.verdictOn(label));
</script>

<IconButton
  label="This {subject} is right"
  icon={ThumbsUp}
  tone="good"
  aria-pressed={given === 'right'}
  onclick={() => feedback.toggle({ ...label, verdict: 'right' })}
/>
<IconButton
  label="This {subject} is wrong"
  icon={ThumbsDown}
  tone="bad"
  aria-pressed={given === 'wrong'}
  onclick={() => feedback.toggle({ ...label, verdict: 'wrong' })}
/>
