import type { SourceFile } from '../../api/graphs.js';
import { type LabelRule, LabelRole, labelRoleOf } from '../../text/meaning/labelRoleOf.js';
import { type Literal, literalId } from '../../text/meaning/literals.js';
import { own } from '../../text/meaning/namespaces.js';
import { isWikiPage } from '../../text/meaning/readableName.js';
import { EdgeNodes, type EdgeProperty } from './EdgeNodes.js';
import { LabelLog } from './LabelLog.js';
import { NumberColumn } from './NumberColumn.js';
import { StringInterner } from './StringInterner.js';
import { TripleBatch } from './TripleBatch.js';

/** What a source said of a node's kind. Where it said nothing, the id and the node's facts decide. */
export const Declared = { nothing: 0, entity: 1, literal: 2 } as const;
export type Declared = (typeof Declared)[keyof typeof Declared];

/** A graph while it is being read: every reader writes here. Repeated triples merge when it is finished. */
export class GraphDraft {
  readonly nodes = new StringInterner();
  readonly relations = new StringInterner();
  readonly heads = new NumberColumn();
  readonly predicates = new NumberColumn();
  readonly tails = new NumberColumn();
  /** The quick way in for readers that have ids as bytes. It is flushed at the end of each file. */
  readonly batch = new TripleBatch(this);
  readonly edgeNodes = new EdgeNodes(this.nodes, this.relations);
  readonly labels: LabelLog;
  readonly files: SourceFile[] = [];
  /** The file of each run of triples, and the number of the run's first triple. */
  readonly fileRuns: { file: number; start: number }[] = [];
  /** By relation id, where a source says whether the relation is bookkeeping. */
  readonly bookkeeping = new Map<string, boolean>();
  /** By relation id, where the user has switched the search on or off. */
  readonly searched = new Map<string, boolean>();
  /** The relations whose values got their datatypes from the shape of each alone. */
  readonly guessedRelations = new Set<number>();
  private readonly declared = new NumberColumn();
  private readonly labelRules: (LabelRule | null)[] = [];

  constructor(
    language: string,
    /** For what only shows once all files are read. */
    readonly warn: (text: string) => void = () => {},
  ) {
    this.labels = new LabelLog(language);
  }

  /** Triples added from now on come from this file. Returns its index. */
  startFile(name: string, format: string): number {
    const file = this.files.push({ name, format, triples: 0, addedAt: new Date().toISOString() }) - 1;
    this.fileRuns.push({ file, start: this.heads.length });
    return file;
  }

  /** Triples added from now on are worked out from this earlier file. */
  resumeFile(file: number): void {
    if (this.fileRuns.at(-1)?.file !== file) this.fileRuns.push({ file, start: this.heads.length });
  }

  node(id: string): number {
    return this.nodes.intern(id);
  }

  entity(id: string): number {
    return this.declare(this.nodes.intern(id), Declared.entity);
  }

  literal(literal: Literal): number {
    return this.declare(this.nodes.intern(literalId(literal)), Declared.literal);
  }

  relation(id: string): number {
    return this.relations.intern(id);
  }

  declare(node: number, kind: Declared): number {
    while (this.declared.length <= node) this.declared.push(Declared.nothing);
    this.declared.values[node] = kind;
    return node;
  }

  declaredAs(node: number): Declared {
    return node < this.declared.length ? (this.declared.values[node] as Declared) : Declared.nothing;
  }

  add(head: number, relation: number, tail: number): void {
    this.heads.push(head);
    this.predicates.push(relation);
    this.tails.push(tail);
  }

  /** An edge with properties: its plain triple, and a node of its own, which is returned. Each call is another edge. */
  addEdge(head: number, relation: number, tail: number, properties: readonly EdgeProperty[]): number {
    this.add(head, relation, tail);
    const values = properties.map(
      ([key, value]) => [key, typeof value === 'number' ? value : this.literal(value)] as const,
    );
    const [from, to] = this.edgeNodes.endRelations(relation);
    const facts = [[from, head] as const, [to, tail] as const, ...values];
    const edge = this.edgeNodes.create(facts);
    for (const [key, value] of facts) this.add(edge, key, value);
    return edge;
  }

  /** A statement whose object is a value: a label, a fact or both, as its relation decides. */
  addValue(head: number, relation: number, literal: Literal): void {
    const rule = literal.datatype === own.value ? null : this.labelRule(relation);
    if (rule && rule.role >= LabelRole.bookkeepingMark)
      return this.markRelation(head, rule.role, literal.value === 'true');
    // Wikidata gives each Wikipedia article its subject's name, which would double every entity.
    if (rule && !(rule.notForWikiPages && isWikiPage(this.nodes.texts.text(head)))) {
      this.labels.add(head, rule.role, literal.value, literal.language);
    }
    if (!rule || rule.alsoFact) this.add(head, relation, this.literal(literal));
  }

  /** Labels a relation apart from any node that has the same id. */
  labelRelation(id: string, role: LabelRole, text: string, language = ''): void {
    this.labels.add(this.node(own.relation + id), role, text, language);
  }

  labelRule(relation: number): LabelRule | null {
    while (this.labelRules.length <= relation) {
      this.labelRules.push(labelRoleOf(this.relations.texts.text(this.labelRules.length)));
    }
    return this.labelRules[relation]!;
  }

  /** What an export says of a relation. */
  private markRelation(carrier: number, mark: LabelRole, truth: boolean): void {
    const id = this.nodes.texts.text(carrier).slice(own.relation.length);
    if (mark === LabelRole.bookkeepingMark) this.bookkeeping.set(id, truth);
    else if (truth && this.labelRule(this.relation(id))) this.labelRules[this.relation(id)] = null;
  }
}
