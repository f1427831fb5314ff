import { type Hop, isValue, undoes } from '../lexicon/Hop.js';
import type { Scorer } from '../score/Scorer.js';
import type { Claims, Word } from '../words/Question.js';
import type { Part, Proposal } from './Draft.js';
import type { Place, Site } from './Place.js';
import type { Places } from './Places.js';
import type { Trigger } from './Proposer.js';

/** Steers the search towards what a label says. Its opinion is no part of a reading's score. */
export interface Guide {
  part(proposal: Proposal, earlier: readonly Part[]): number;
  hop(hop: Hop): number;
  place?(place: Place): number;
}

/** A way to add a part: hops that no word stands for, and then the proposal's own. */
export interface Edit {
  route: readonly Hop[];
  proposal: Proposal;
  /** What it would score if nothing else in the draft had its words. */
  promise: number;
}

interface Route {
  hops: readonly Hop[];
  site: Site;
  promise: number;
}

const mostRoutes = 28;
/** Tables are joined without a word, but the relations of a graph with no types are there to be named. */
const unsaidByStyle = { typed: 3, untyped: 1 };
const mostStarts = 24;

/** Puts an item in its place in a list that is best first and holds at most so many. */
function keepBest<Item extends { promise: number }>(items: Item[], item: Item, most: number): void {
  if (items.length >= most && item.promise <= items[most - 1]!.promise) return;
  let at = Math.min(items.length, most - 1);
  for (; at > 0 && items[at - 1]!.promise < item.promise; at--) items[at] = items[at - 1]!;
  items[at] = item;
}

/** From one thing, the way back along a single-valued relation leads only to where it came from. */
export function isPointless(hop: Hop, after: Hop): boolean {
  return hop.single && undoes(hop, after);
}

/** Lists the edits that some words could make at a place, best first. */
export class Edits {
  private readonly proposals = new Map<Trigger, Map<Hop, Edit[]>>();
  private readonly atSite = new Map<Trigger, Map<Site, Edit[]>>();
  private readonly fromSite = new Map<Trigger, Map<Site, Edit[]>>();
  private readonly routes = new Map<Site, Route[]>();
  /** Where a draft with no named start may begin: at any type. */
  private starts: Site | undefined;

  constructor(
    private readonly scorer: Scorer,
    private readonly places: Places,
    private readonly width: number,
    private readonly guide: Guide | null,
  ) {}

  /** What the words could do with the things that a hop has already reached. */
  on(trigger: Trigger, hop: Hop): Edit[] {
    return cached(this.proposals, trigger, hop, () =>
      trigger.propose(hop).map((proposal) => ({
        route: [],
        proposal,
        promise:
          proposal.score +
          this.scorer.worth(proposal.claims) +
          this.echoed(hop, proposal.word, proposal.claims) +
          (this.guide ? this.guide.part(proposal, []) + this.guide.hop(hop) : 0),
      })),
    );
  }

  /** What they could do further on from a place or, with none, from any type. */
  from(trigger: Trigger, place: Place | null): Edit[] {
    const site = place ? this.places.siteAt(place) : (this.starts ??= this.startSite());
    return cached(this.fromSite, trigger, site, () => {
      const most = Math.ceil(this.width * (place ? 1.5 : 3));
      const edits: Edit[] = [];
      for (const { hops, site: end, promise } of this.routesFrom(site, place)) {
        const last = hops.at(-1);
        // A word that says the trigger's own target cannot also vouch for the way there.
        const way = hops.reduce((sum, hop) => sum - this.echoed(hop, null, ~trigger.needs), promise);
        for (const { proposal, promise: own } of this.at(trigger, end)) {
          if (edits.length === most && way + own <= edits[most - 1]!.promise) break;
          if (!last || !undoes(proposal.hop, last))
            keepBest(edits, { route: hops, proposal, promise: way + own }, most);
        }
      }
      return edits;
    });
  }

  private at(trigger: Trigger, site: Site): Edit[] {
    return cached(this.atSite, trigger, site, () => {
      const most = Math.ceil(this.width * (site.shares ? 1.5 : 1));
      const edits: Edit[] = [];
      for (const hop of site.hops) {
        const isAbsent = site.shares && !site.shares.has(hop);
        for (const edit of this.on(trigger, hop))
          keepBest(edits, isAbsent ? { ...edit, promise: edit.promise - 1.5 } : edit, most);
      }
      return edits;
    });
  }

  private echoed(hop: Hop, anchor: Word | null, claimed: Claims): number {
    let sum = 0;
    for (const { word, clue } of this.scorer.echoesOf(hop, anchor)) if ((word.bit & claimed) === 0) sum += clue.score;
    return sum;
  }

  /** Among many types, only those that the question's words bring to mind, by their names or their properties'. */
  private startSite(): Site {
    const { lexicon, question } = this.scorer;
    const { types } = lexicon.schema;
    const ids =
      types.length <= mostStarts && !lexicon.crowded
        ? types.map(({ id }) => id)
        : lexicon.typesNear(question.content.map(({ text }) => text)).slice(0, !lexicon.crowded ? mostStarts : 4);
    return { hops: lexicon.kindsOf(ids).map((kind) => lexicon.startAt([kind], true)), shares: null };
  }

  /** The likeliest ways on that need no word, the empty one first. Among many relations they are few and short. */
  private routesFrom(start: Site, place: Place | null): Route[] {
    const known = this.routes.get(start);
    if (known) return known;
    const { scorer, places } = this;
    const { crowded, styles } = scorer.lexicon;
    const mostUnsaid = unsaidByStyle[styles.length > 0 ? 'untyped' : 'typed'];
    const routes: Route[] = [{ hops: [], site: start, promise: 0 }];
    let level = routes.slice();
    for (let length = 0; level.length > 0 && routes.length < mostRoutes; length++) {
      const next: Route[] = [];
      const most = Math.min(mostRoutes - routes.length, length === 0 ? mostRoutes : 12);
      for (const { hops, site, promise } of level) {
        const unsaid = hops.filter((hop) => !hop.nameless).length;
        for (const hop of site.hops) {
          if (isValue(hop) || hops.some((earlier) => undoes(hop, earlier) || earlier === hop)) continue;
          const fromSample = length === 0 && site.shares?.has(hop);
          if (
            crowded
              ? length > 0 || (place && !fromSample && site.shares)
              : unsaid + +!hop.nameless > mostUnsaid || (!place && length > 0)
          )
            continue;
          const gain =
            Math.min(0.5, scorer.unsaid(hop).score + this.echoed(hop, null, 0)) + (this.guide?.hop(hop) ?? 0);
          if (crowded && !hop.nameless && place && gain < 0) continue;
          keepBest(
            next,
            {
              hops: [...hops, hop],
              site: fromSample && hop.nameless ? places.siteAt(places.follow(place!, hop)) : places.siteAfter(hop),
              promise: promise + gain - length * 0.2,
            },
            most,
          );
        }
      }
      routes.push(...(level = next));
    }
    this.routes.set(start, routes);
    return routes;
  }
}

function cached<Key>(known: Map<Trigger, Map<Key, Edit[]>>, trigger: Trigger, key: Key, make: () => Edit[]): Edit[] {
  let own = known.get(trigger);
  if (!own) known.set(trigger, (own = new Map()));
  let edits = own.get(key);
  if (!edits) own.set(key, (edits = make()));
  return edits;
}
