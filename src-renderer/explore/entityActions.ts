import EyeOff from '@lucide/svelte/icons/eye-off';
import Focus from '@lucide/svelte/icons/focus';
import MessageCircleQuestionMark from '@lucide/svelte/icons/message-circle-question-mark';
import Route from '@lucide/svelte/icons/route';
import Waypoints from '@lucide/svelte/icons/waypoints';
import type { NodeRef } from '../api.js';
import { openPlan } from '../shell/commands.js';
import type { MenuItem } from '../ui/MenuItem.js';
import type { ExploreSession } from './ExploreSession.svelte.js';

/** What can be done with a node, in groups: the drawing's context menu, and the same for the keyboard. */
export function entityActions(session: ExploreSession, { id, name, kind }: NodeRef): MenuItem[][] {
  const setEnd = (end: 'from' | 'to') => (): void => {
    session[end] = { id, name, kind, aliases: [], description: '', degree: 0 };
    session.mode = 'paths';
  };
  const ofEntity = [
    { label: 'Find paths from here', icon: Route, run: setEnd('from') },
    { label: 'Find paths to here', icon: Route, run: setEnd('to') },
    { label: 'Ask about it', icon: MessageCircleQuestionMark, run: () => openPlan({ kind: 'describe', entity: id }) },
  ];
  const ofDrawn = [
    { label: 'Keep only it and its neighbours', icon: Focus, run: () => session.keepAround(id) },
    { label: 'Take out of the drawing', icon: EyeOff, run: () => session.hide(id) },
  ];
  return [
    [{ label: 'Draw its neighbours', icon: Waypoints, run: () => session.visit(id) }],
    kind === 'entity' ? ofEntity : [],
    session.size.nodes > 0 && session.drawn.has(id) ? ofDrawn : [],
  ];
}
