<script lang="ts">
  import { shortcutLabel } from '../shell/shortcuts.js';
  import Card from '../ui/Card.svelte';

  const shortcuts = [
    ['Go to a view, a graph or an entity', shortcutLabel('K')],
    ['Switch view', shortcutLabel('1 to 7')],
    ['Import files', shortcutLabel('O')],
    ['Jump to the question or search field', '/'],
    ['Complete an entity’s name', 'Tab'],
    ['Recall an earlier question', '↑'],
    ['Undo a change to a reading or to Explore’s drawing', shortcutLabel('Z')],
    ['Stop an answer, or close a dialog', 'Esc'],
    ['Move within a table, the history or the drawing of paths', 'Arrow keys'],
    ['Zoom the drawing of paths', shortcutLabel('scroll')],
  ];
</script>

<Card title="Keyboard">
  <ul class="divided">
    {#each shortcuts as [action, keys] (action)}
      <li class="row"><span class="grow">{action}</span><kbd>{keys}</kbd></li>
    {/each}
  </ul>
</Card>
