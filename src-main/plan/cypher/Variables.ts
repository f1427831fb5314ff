import type { PlanNode } from '../../api/plan.js';
import { plainName, reservedWords } from './quoting.js';
import type { Spelling } from './Spelling.js';

interface Variable {
  node: PlanNode;
  /** Given at the first mention, so that a node that nothing mentions stays anonymous. */
  text?: string;
}

/** The Cypher variables of a plan's nodes. No two in a text are spelt alike, since a subquery would join them. */
export class Variables {
  private readonly own = new Map<string, Variable>();

  constructor(
    private readonly spelling: Spelling,
    private readonly taken = new Set<string>(),
    private readonly outer?: Variables,
  ) {}

  inner(nodes: readonly PlanNode[]): Variables {
    const inner = new Variables(this.spelling, this.taken, this);
    for (const node of nodes) inner.own.set(node.name, { node });
    return inner;
  }

  readonly nodeOf = (name: string): PlanNode | undefined => this.find(name)?.node;

  /** From now on both names give one variable. */
  merge(name: string, into: string): void {
    this.own.set(name, this.find(into)!);
  }

  mention(name: string): string {
    const variable = this.find(name);
    if (!variable) return this.fresh(name);
    return (variable.text ??= this.fresh(this.wordFor(variable.node)));
  }

  mentioned(name: string): string {
    return this.find(name)?.text ?? '';
  }

  fresh(words: string): string {
    const joined = words.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '_');
    const word = plainName.test(joined) && joined.length <= 30 && /\p{L}/u.test(joined) ? joined : 'n';
    let text = reservedWords.has(word) ? `${word}_` : word;
    for (let number = 2; this.taken.has(text); number++) text = word + number;
    this.taken.add(text);
    return text;
  }

  private find(name: string): Variable | undefined {
    return this.own.get(name) ?? this.outer?.find(name);
  }

  private wordFor(node: PlanNode): string {
    if (this.spelling.edgesOf(node) !== undefined) return 'r';
    const type = this.spelling.type(this.spelling.typeOf(node));
    return type?.label.replace(/^.*[:/#]/, '') ?? 'n';
  }
}
