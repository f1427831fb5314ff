import type { Plan, ViewName } from '../api.js';
import { library } from '../graphs/library.svelte.js';
import { navigation } from './navigation.svelte.js';
import { views } from './views.js';
import { currentWorkspace } from './workspace.js';

/** What Back and Forward return to. */
interface Place {
  view: ViewName;
  graph?: string;
  answer?: string;
  /** A plan that no question led to is not in the graph's history, so it is kept here. */
  built?: { plan: Plan; turn: number };
}

function currentPlace(): Place {
  const { view } = navigation;
  const session = view === 'ask' ? currentWorkspace()?.ask : undefined;
  const plan = session?.answer ? undefined : session?.shown?.reading?.plan;
  return {
    view,
    graph: library.current?.name,
    answer: session?.answerId,
    built: plan && { plan, turn: session!.turn },
  };
}

/** Changing a plan's parts stays in one place. */
function keyOf(place: Place | null): string {
  return JSON.stringify([place?.view, place?.graph, place?.answer, place?.built?.turn]);
}

async function goTo(place: Place): Promise<void> {
  const { view, graph, answer, built } = place;
  if (views.some(({ name }) => name === view)) navigation.view = view;
  if (graph && library.find(graph)) library.open(graph);
  const session = currentWorkspace()?.ask;
  if (view !== 'ask' || !session || keyOf(currentPlace()) === keyOf(place)) return;
  if (answer) await session.open(answer);
  else if (built) await session.openPlan(built.plan);
  // It may have been deleted since.
  if (!(answer ?? built) || session.task.error) session.clear();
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
    // The page that waits for an answer is no place to go back to.
    if (moves > 0 || (place.view === 'ask' && currentWorkspace()?.ask.task.running)) return;
    // An answer is shown a moment after its task ends, and the page in between is no place either.
    const timer = setTimeout(() => {
      if (arrived || keyOf(place) === keyOf(history.state)) history.replaceState(place, '');
      else history.pushState(place, '');
      arrived = false;
    });
    return () => clearTimeout(timer);
  });
}
