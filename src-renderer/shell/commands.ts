import type { Plan, ShellCommand } from '../api.js';
import type { AskOverrides } from '../ask/AskSession.svelte.js';
import { library } from '../graphs/library.svelte.js';
import { importFlow } from '../importing/importFlow.svelte.js';
import { toasts } from '../ui/toasts.svelte.js';
import { navigation } from './navigation.svelte.js';
import { currentWorkspace } from './workspace.js';

export function runShellCommand(command: ShellCommand): void {
  if (command.type === 'show') navigation.view = command.view;
  else if (command.type === 'open-graph') {
    // The view changes at once, or it would undo a later choice that was made while the list loaded.
    navigation.view = 'ask';
    void toasts.attempt(() => library.refresh()).then(() => library.open(command.graph));
  } else if (command.paths.length > 0) void importFlow.open(command.paths);
  else void importFlow.pick('files');
}

export function askGraph(graph: string): void {
  library.open(graph);
  navigation.view = 'ask';
}

export function newQuestion(): void {
  currentWorkspace()?.ask.clear();
  navigation.view = 'ask';
}

export function askQuestion(question: string, overrides?: AskOverrides): void {
  void currentWorkspace()?.ask.ask(question, overrides);
  navigation.view = 'ask';
}

/** Shows a plan's result under Ask, where it can be changed. */
export function openPlan(plan: Plan, title?: string): void {
  void currentWorkspace()?.ask.openPlan(plan, title);
  navigation.view = 'ask';
}

export function openPastAnswer(id: string): void {
  void currentWorkspace()?.ask.open(id);
  navigation.view = 'ask';
}

export function exploreEntity(id: string): void {
  void currentWorkspace()?.explore.visit(id);
  navigation.view = 'explore';
}
