import type { ViewName } from '../api.js';
import { library } from '../graphs/library.svelte.js';
import { navigation } from './navigation.svelte.js';
import { views } from './views.js';
import { currentWorkspace } from './workspace.js';

/** What Back and Forward return to. */
interface Place {
  view: ViewName;
  graph?: string;
  answer?: string;
}

function currentPlace(): Place {
  const { view } = navigation;
  return { view, graph: library.current?.name, answer: view === 'ask' ? currentWorkspace()?.ask.answerId : undefined };
}

async function goTo({ view, graph, answer }: Place): Promise<void> {
  if (views.some(({ name }) => name === view)) navigation.view = view;
  if (graph && library.find(graph)) library.open(graph);
  const session = currentWorkspace()?.ask;
  if (view !== 'ask' || !session || session.answerId === answer) return;
  if (answer) await session.open(answer);
  // It may have been deleted since.
  if (!answer || session.task.error) session.clear();
}

/** Makes Back, Forward and a reload move among views and answers. Call it while a component starts. */
export function followBrowserHistory(): void {
  let moves = $state(0);
  let arrived = false;

  async function restore(): Promise<void> {
    moves++;
    if (history.state) await goTo(history.state as Place);
    arrived = true;
    moves--;
  }

  void restore();
  $effect(() => {
    addEventListener('popstate', restore);
    return () => removeEventListener('popstate', restore);
  });
  $effect(() => {
    const place = currentPlace();
    if (moves > 0) return;
    if (arrived) history.replaceState(place, '');
    else if (JSON.stringify(place) !== JSON.stringify(history.state)) history.pushState(place, '');
    arrived = false;
  });
}
