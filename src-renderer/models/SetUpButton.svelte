<!-- Offers the models that fit this machine, and then shows their download. Draws nothing once they are in use. -->
<script lang="ts">
  import Sparkles from '@lucide/svelte/icons/sparkles';
  import Button, { type ButtonProps } from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import { modelShelf } from './modelShelf.svelte.js';
  import SetUpModal from './SetUpModal.svelte';

  interface Props extends Pick<ButtonProps, 'variant' | 'small'> {
    /** Called once the models are in use, if this button is still shown: the moment to ask again. */
    ondone?: () => unknown;
  }

  let { ondone, ...look }: Props = $props();
  const { setup } = modelShelf;
  let open = $state(false);
  let shown = true;
  $effect(() => () => (shown = false));

  async function agree(names: string[]): Promise<void> {
    open = false;
    if ((await modelShelf.setUp(names)) && shown) ondone?.();
  }
</script>

{#if setup.running}
  <div class="wide">
    <ProgressBar label="Setting up models" progress={setup.progress} oncancel={() => setup.cancel()} />
  </div>
{:else if modelShelf.incomplete}
  <Button {...look} icon={Sparkles} onclick={() => (open = true)}>Set up models</Button>
  {#if setup.error}<div class="wide"><Notice>{setup.error}</Notice></div>{/if}
{/if}

{#if open}<SetUpModal onagree={agree} onclose={() => (open = false)} />{/if}

<style>
  .wide {
    width: 100%;
    text-align: start;
  }
</style>
