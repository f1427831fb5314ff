import type { GraphSummary } from '../api.js';
import { call } from '../host/client.js';

class Library {
  graphs = $state.raw<GraphSummary[]>([]);
  #chosen = $state(localStorage.getItem('graph'));

  readonly current: GraphSummary | undefined = $derived(
    this.find(this.#chosen) ?? this.graphs.find((graph) => !graph.problem) ?? this.graphs[0],
  );

  find(name: string | null): GraphSummary | undefined {
    return this.graphs.find((graph) => graph.name === name);
  }

  async refresh(): Promise<void> {
    const graphs = await call('graphs.list', {});
    // An unchanged list must not make the views load again.
    if (JSON.stringify(graphs) !== JSON.stringify(this.graphs)) this.graphs = graphs;
  }

  open(name: string): void {
    this.#chosen = name;
    localStorage.setItem('graph', name);
  }

  async refreshAndOpen(name: string): Promise<void> {
    await this.refresh();
    this.open(name);
  }
}

export const library = new Library();
