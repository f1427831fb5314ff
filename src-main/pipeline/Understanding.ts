import type { ChainSettings } from '../api/pipelineSettings.js';
import type { Cancellation, GraphSource } from '../graph/GraphSource.js';
import type { PlanBounds, PlanResult } from '../graph/PlanResult.js';
import type { Weights } from '../learning/Weights.js';
import type { Linked } from './link/linkQuestion.js';
import type { Draft } from './propose/Draft.js';
import type { Guide } from './propose/Edits.js';
import { DraftSearch, type Proposed } from './propose/proposeDrafts.js';
import { finishDrafts, type Reading, tryReadings } from './score/readings.js';
import { Scorer } from './score/Scorer.js';

export interface Setting {
  source: GraphSource;
  settings: ChainSettings;
  weights: Weights;
  cancellation: Cancellation;
}

/** Enough to tell readings apart and to check one against a label; the chosen plan is run again in full. */
export function trialBounds(cancellation: Cancellation): PlanBounds {
  return { maxRows: 1000, maxWork: 300_000, maxMs: 5000, provenRows: 0, cancellation };
}

/** How many readings are tried for an answer, and how far below the best they may score. */
const mostTried = 20;
const triedReach = 7;

/** One question on its way from linked words to ranked readings. */
export class Understanding {
  readonly scorer: Scorer;
  private readonly search: DraftSearch;
  private readonly results = new Map<string, PlanResult>();

  /** `deeperThan` holds the hop classifier's log-odds that the question needs more than one, two and three hops. */
  constructor(
    readonly linked: Linked,
    private readonly deeperThan: number[],
    private readonly setting: Setting,
  ) {
    this.scorer = new Scorer(linked, setting.weights);
    this.search = new DraftSearch(this.scorer, linked, deeperThan, setting.settings.frontierSample);
  }

  propose(beam: number, guide: Guide | null = null): Proposed {
    return this.search.search({ beam, maxHops: this.setting.settings.maxHops }, guide, this.setting.cancellation);
  }

  /** The best readings of the drafts, each tried on the graph, best first. Those more than `reach` below the best are not tried. */
  score(drafts: Draft[], most = mostTried, reach = triedReach): Promise<Reading[]> {
    const { source, cancellation } = this.setting;
    const readings = finishDrafts(drafts, this.scorer, this.deeperThan, most);
    const near = readings.filter(({ score }) => score >= readings[0]!.score - reach);
    return tryReadings(near, this.scorer, source, trialBounds(cancellation), this.results);
  }
}
