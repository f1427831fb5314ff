<script lang="ts">
  import FoldVertical from '@lucide/svelte/icons/fold-vertical';
  import ImageDown from '@lucide/svelte/icons/image-down';
  import type { Snippet } from 'svelte';
  import type { Path } from '../api.js';
  import { fileStem } from '../lib/format.js';
  import { saveBlob } from '../lib/saving.js';
  import { hasWebGl } from '../lib/webgl.js';
  import { currentPalette } from '../settings/palette.js';
  import { exploreEntity } from '../shell/commands.js';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import ZoomButtons from '../ui/ZoomButtons.svelte';
  import { diagramPng } from './diagramPng.js';
  import { Drawing } from './Drawing.svelte.js';
  import type { PathFocus } from './PathFocus.svelte.js';
  import PathList from './PathList.svelte';
  import PathStage from './PathStage.svelte';
  import { margin } from './View.js';

  interface Props {
    graph: string;
    title: string;
    description?: string;
    /** Names the saved picture. */
    subject: string;
    paths: Path[];
    /** Indices into `paths`. */
    shown: number[];
    answerIds: string[];
    /** Every path is behind the answer, also those that end elsewhere, such as at a value that a condition tested. */
    allProve?: boolean;
    focus: PathFocus;
    pathActions?: Snippet<[Path]>;
  }

  let {
    graph,
    title,
    description,
    subject,
    paths,
    shown,
    answerIds,
    allProve = false,
    focus,
    pathActions,
  }: Props = $props();
  let stage = $state<PathStage>();
  let width = $state(0);
  const drawing = $derived(new Drawing(paths, shown, answerIds, allProve, () => width - 2 * margin));

  function savePng(): void {
    void saveBlob(`${fileStem(subject)}.png`, () => diagramPng(drawing.layout, currentPalette()));
  }
</script>

<Card {title} {description}>
  {#snippet actions()}
    {#if stage}
      {#if drawing.proofs.size < shown.length}
        <label class="row small all">
          <input type="checkbox" checked={drawing.drawsAll} onchange={() => (drawing.drawsAll = !drawing.drawsAll)} />
          Also draw paths that miss the answer
        </label>
      {/if}
      {#if drawing.isUnfolded}
        <Button small variant="ghost" icon={FoldVertical} onclick={() => drawing.fold()}>Fold again</Button>
      {/if}
      <ZoomButtons onzoom={stage.zoom} onfit={stage.fit} />
      <Button small variant="ghost" icon={ImageDown} onclick={savePng}>Save as PNG</Button>
    {/if}
  {/snippet}

  <div class="drawing" bind:clientWidth={width}>
    {#snippet undrawn()}
      <p class="muted small padded">The drawing needs WebGL, which is not available here. The list has every path.</p>
    {/snippet}
    {#if hasWebGl()}
      <svelte:boundary failed={undrawn} onerror={(error) => reportError(error)}>
        <PathStage bind:this={stage} {drawing} {focus} {width} onexplore={exploreEntity} />
      </svelte:boundary>
    {:else}
      {@render undrawn()}
    {/if}
  </div>
  {#key shown}<PathList {graph} {paths} {shown} {focus} onexplore={exploreEntity} actions={pathActions} />{/key}
</Card>

<style>
  .all {
    margin-right: 8px;
    color: var(--text-soft);
  }

  .drawing {
    border-bottom: 1px solid var(--line);
  }
</style>
