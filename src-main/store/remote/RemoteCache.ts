import { NodeKind, type Step } from '../../graph/Graph.js';
import { literalId, literalName, parseLiteral } from '../../text/meaning/literals.js';
import type { LocalSource } from '../LocalSource.js';
import { iriTerm, isLiteral, literalOf, literalTerm, type Term } from './terms.js';

/** A node's edges along one step. */
export interface Run {
  /** How many the server has, as far as is known. */
  total: number;
  /** Whether `total` comes from a count that ran to its end. */
  counted: boolean;
  /** Those fetched so far. */
  targets: RemoteNode[];
  /** How many were asked for; infinite once all are here. */
  fetched: number;
}

export interface RemoteNode {
  readonly id: string;
  /** How a query names the node; null when none can, as for a blank node. */
  readonly term: string | null;
  kind: NodeKind;
  name: string;
  /** Its name is a label, and not the end of its IRI. */
  labelled: boolean;
  aliases: string[];
  description: string;
  /** Which of its texts have been fetched. */
  known: 'nothing' | 'name' | 'everything';
  /** Whether its edges have been counted. A giant has too many to count, so its `runs` are only some of its steps. */
  survey: 'none' | 'whole' | 'giant';
  runs: Map<Step, Run> | null;
}

const lifetimeMs = 10 * 60_000;
const mostEntries = 500_000;

export function runOf(node: RemoteNode, step: Step): Run {
  node.runs ??= new Map();
  let run = node.runs.get(step);
  if (!run) node.runs.set(step, (run = { total: 0, counted: false, targets: [], fetched: 0 }));
  return run;
}

export function degreeOf(node: RemoteNode): number {
  return [...(node.runs?.values() ?? [])].reduce((sum, run) => sum + run.total, 0);
}

/** What has been read from the server. It is dropped whole, between calls, so that no call loses what it has fetched. */
export class RemoteCache {
  readonly nodes = new Map<string, RemoteNode>();
  /** The nodes that have each spelling as a name or an alias. */
  readonly named = new Map<string, RemoteNode[]>();
  /** The text values that are spelt so. */
  readonly valued = new Map<string, RemoteNode[]>();
  edgeCount = 0;
  /** How many nodes have been surveyed, and how many steps they had. */
  readonly surveyed = { nodes: 0, steps: 0 };
  /** An index of all names; null if the graph has too many, undefined until that is known. */
  nameIndex: LocalSource | null | undefined;
  private readonly expiry = Date.now() + lifetimeMs;

  get spent(): boolean {
    return (
      Date.now() > this.expiry ||
      this.nodes.size + this.named.size + this.valued.size + this.surveyed.steps + this.edgeCount > mostEntries
    );
  }

  /** The node with an IRI, or a literal in N-Triples form, as its id. Nothing is asked of the server. */
  nodeOf(id: string): RemoteNode {
    const known = this.nodes.get(id);
    if (known) return known;
    const literal = parseLiteral(id);
    const term = literal ? literalTerm(literal) : iriTerm(id);
    const isBlank = id.startsWith('_:');
    const node: RemoteNode = {
      id,
      term,
      kind: literal ? NodeKind.literal : isBlank ? NodeKind.nameless : NodeKind.entity,
      name: literal ? literalName(id) : '',
      labelled: false,
      aliases: [],
      description: '',
      known: literal || isBlank ? 'everything' : 'nothing',
      survey: term === null ? 'whole' : 'none',
      runs: null,
    };
    this.nodes.set(id, node);
    return node;
  }

  /** Null for a blank node or a quoted triple, which have no id that lasts beyond one reply. */
  nodeOfTerm(term: Term | undefined): RemoteNode | null {
    if (term?.type === 'uri') return this.nodeOf(term.value);
    return term && isLiteral(term) ? this.nodeOf(literalId(literalOf(term))) : null;
  }
}
