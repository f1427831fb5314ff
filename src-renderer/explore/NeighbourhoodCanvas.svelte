<script lang="ts">
  import Eraser from '@lucide/svelte/icons/eraser';
  import ImageDown from '@lucide/svelte/icons/image-down';
  import type { NodeRef } from '../api.js';
  import { fileStem, plural } from '../lib/format.js';
  import { saveBlob } from '../lib/saving.js';
  import { killSigma } from '../lib/webgl.js';
  import { currentPalette } from '../settings/palette.js';
  import Button from '../ui/Button.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import Menu from '../ui/Menu.svelte';
  import Spinner from '../ui/Spinner.svelte';
  import ZoomButtons from '../ui/ZoomButtons.svelte';
  import { createNeighbourhoodSigma, type NeighbourhoodSigma } from './createNeighbourhoodSigma.js';
  import { entityActions } from './entityActions.js';
  import type { ExploreSession } from './ExploreSession.svelte.js';
  import Legend from './Legend.svelte';
  import { applyLook, type Look } from './Look.js';
  import { nodeKey } from './Neighbourhood.js';
  import { paintLabels } from './paintLabels.js';
  import { scenePng } from './scenePng.js';
  import { settleLayout } from './settleLayout.js';

  let { session }: { session: ExploreSession } = $props();
  let sigma = $state.raw<NeighbourhoodSigma>();
  let stageSize = $state<DOMRectReadOnly>();
  let menu = $state.raw<{ node: NodeRef; x: number; y: number } | null>(null);
  let labels: HTMLCanvasElement;
  const look: Look = { palette: currentPalette(), selected: null, hovered: null };
  const graph = $derived(session.drawn.graph);
  const settling = $derived(session.settledVersion !== session.version);
  const counts = $derived(`${plural(session.size.nodes, 'node')}, ${plural(session.size.edges, 'edge')}`);

  function mountSigma(container: HTMLElement): () => void {
    const created = createNeighbourhoodSigma(graph, container);
    const idOf = (node: string): string => graph.getNodeAttribute(node, 'id');
    labels = created.createCanvas('labels', { beforeLayer: 'mouse' });
    const hover = (node: string | null): void => paintLabels(created, labels, Object.assign(look, { hovered: node }));
    created.on('afterRender', () => paintLabels(created, labels, look));
    created.on('enterNode', ({ node }) => hover(node));
    created.on('leaveNode', () => hover(null));
    created.on('clickNode', ({ node }) => void session.read(idOf(node)));
    created.on('doubleClickNode', ({ node, event }) => {
      event.preventSigmaDefault();
      void session.visit(idOf(node));
    });
    created.on('rightClickNode', ({ node, event }) => {
      event.original.preventDefault();
      menu = { node: graph.getNodeAttributes(node), x: event.x, y: event.y };
    });
    created.on('nodeDragStart', stopLayout);
    sigma = created;
    return () => killSigma(created);
  }

  function stopLayout(): void {
    session.settledVersion = session.version;
  }

  function savePng(): void {
    const name = `${fileStem(session.current?.entity.name ?? session.graph)}.png`;
    void saveBlob(name, () => scenePng(sigma!, labels, session.legend, look.palette));
  }

  $effect(() => {
    void [session.version, session.legend];
    look.palette = currentPalette();
    if (!graph.hasNode(look.hovered)) look.hovered = null;
    look.selected = session.current && nodeKey(session.current.entity.id);
    applyLook(graph, look, session.colours);
  });

  $effect(() => {
    if (stageSize) sigma?.resize(true).scheduleRender();
  });

  $effect(() => {
    if (session.settledVersion === session.version) return;
    void sigma?.getCamera().reset();
    return settleLayout(graph, stopLayout);
  });
</script>

<div class="stage" role="img" aria-label="Drawing of {counts}" bind:contentRect={stageSize} {@attach mountSigma}></div>

<div class="tools floating row">
  <span class="row muted small status" role="status">
    {#if settling}<Spinner size={13} /> Arranging{/if}
    {counts}
  </span>
  {#if settling}<Button small variant="ghost" onclick={stopLayout}>Stop</Button>{/if}
  <ZoomButtons onzoom={(factor) => sigma?.getCamera().zoomIn({ factor })} onfit={() => sigma?.getCamera().reset()} />
  <IconButton label="Save as PNG" icon={ImageDown} onclick={savePng} />
  <Button small variant="ghost" icon={Eraser} onclick={() => session.clear()}>Clear</Button>
</div>

<Legend {session} />

{#if menu}
  {@const { node, x, y } = menu}
  <Menu
    groups={entityActions(session, node)}
    align="start"
    bind:open={() => true, () => setTimeout(() => (menu = null))}
  >
    {#snippet trigger(props)}
      <button {...props} class="anchor" aria-label="Actions for {node.name}" style:left="{x}px" style:top="{y}px"
      ></button>
    {/snippet}
  </Menu>
{/if}

<p class="hint muted small">Click a node to read it, double-click to draw its neighbours, right-click for more.</p>

<style>
  .stage {
    position: absolute;
    inset: 0;
  }

  .tools {
    position: absolute;
    z-index: 1;
    top: 10px;
    right: 10px;
    gap: 2px;
    border-color: var(--line);
    box-shadow: var(--shadow-sm);
  }

  .status {
    gap: 6px;
    padding: 0 8px;
    white-space: nowrap;
  }

  .anchor {
    position: absolute;
    outline: none;
  }

  .hint {
    max-width: calc(100% - 270px);
    text-align: end;
    position: absolute;
    right: 16px;
    bottom: 10px;
    pointer-events: none;
  }
</style>
