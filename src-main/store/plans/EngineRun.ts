import type { Among, Query } from '../../api/plan.js';
import type { Schema } from '../../api/schema.js';
import type { Cell } from '../../graph/PlanResult.js';
import { cellOfNode, compileQuery, type Reply } from '../../plan/compile/compileQuery.js';
import type { QueryWriter } from '../../plan/compile/QueryWriter.js';
import { walkQuery } from '../../plan/walkPlan.js';
import { EngineBound, type PlanEngine } from './PlanEngine.js';

/** An inner query's result is written into the query around it. */
const mostInputs = 10_000;
const mostTies = 100_000;
const tiesExpected = 20;

/** Runs one plan's queries on an engine, the inner ones first. */
export class EngineRun<Writer extends QueryWriter, Key> {
  readonly inputs = new Map<Among | Query, readonly Cell[]>();

  constructor(
    readonly engine: PlanEngine<Writer, Key>,
    readonly schema: Schema,
  ) {}

  /** `more` says that rows past `maxRows` were left out. */
  async rows(query: Query, maxRows: number): Promise<{ rows: Cell[][]; more: boolean; total: number | null }> {
    await this.findInputs(query);
    const { skip = 0, limit = Infinity } = query;
    const hasTies = !!query.ties && !!query.order?.length && limit > 0 && limit <= maxRows;
    const end = skip + Math.min(limit, maxRows + 1);
    for (let fetched = hasTies ? end + tiesExpected : end; ; fetched *= 10) {
      const writer = this.engine.newWriter();
      const compiled = compileQuery(query, writer, this.schema, this.inputs);
      const replies = (await this.engine.select(writer, { ...compiled, limit: fetched })).sort(compiled.compare);
      const last: Reply | undefined = replies[end - 1];
      const kept = replies.filter(
        (reply, index) => index >= skip && (index < end || (hasTies && compiled.compare(reply, last!) === 0)),
      );
      if (hasTies && kept.length === fetched - skip) {
        if (fetched < mostTies) continue;
        throw new EngineBound(`at most ${fetched.toLocaleString('en')} rows that tie`);
      }
      const more = kept.length > maxRows;
      return { rows: kept.slice(0, maxRows).map(compiled.cellsOf), more, total: more && !hasTies ? null : kept.length };
    }
  }

  /** How many rows the query gives. Call `rows` first. */
  async count(query: Query): Promise<number> {
    const writer = this.engine.newWriter();
    compileQuery(
      { ...query, order: query.order?.filter(({ by }) => by.kind === 'aggregate') },
      writer,
      this.schema,
      this.inputs,
    );
    const scalars = writer.fold([], [{ op: 'sum', of: writer.number(1) }]);
    const [reply] = await this.engine.select(writer, { nodes: [], scalars, order: [], limit: 1 });
    return Math.min(Number(reply?.scalars[0]) - (query.skip ?? 0), query.limit ?? Infinity);
  }

  private async findInputs(query: Query): Promise<void> {
    const parts: (Among | Query)[] = [];
    walkQuery(query, {
      query: (inner) => inner === query,
      among: (among) => void parts.push(among),
      expression: (expression) => void (expression.kind === 'result' && parts.push(expression.query)),
    });
    for (const part of parts) if (!this.inputs.has(part)) this.inputs.set(part, await this.cellsOf(part));
  }

  private async cellsOf(part: Among | Query): Promise<Cell[]> {
    if (part.kind === 'entities') return (await this.engine.nodesOf(part.ids)).map(cellOfNode);
    const query = part.kind === 'result' ? part.query : { ...part, limit: Math.min(part.limit ?? 1, 1), ties: false };
    const isWhole = query.limit === undefined && !query.skip;
    const { rows, more } = await this.rows(isWhole ? { ...query, distinct: true } : query, mostInputs);
    if (more) throw new EngineBound(`at most ${mostInputs.toLocaleString('en')} rows in an inner query`);
    const cells = rows.map(([first]) => first!);
    if (cells.some(({ node }) => node && !this.engine.canName(node)))
      throw new EngineBound("the server's blank nodes, which an inner query cannot pass on");
    return part.kind === 'result' ? cells.filter(({ value }) => value !== null) : cells;
  }
}
