import type { NodeRef } from '../../api/common.js';
import { nodeKindNames } from '../../graph/Graph.js';
import { xsd } from '../../text/meaning/namespaces.js';
import type { PlanEngine } from '../plans/PlanEngine.js';
import { loadTexts } from './loadTexts.js';
import type { RemoteNode } from './RemoteCache.js';
import { RemoteFetcher } from './RemoteFetcher.js';
import { noNode, SparqlWriter } from './SparqlWriter.js';
import type { Term } from './terms.js';
import type { Visit } from './Visit.js';

function referenceTo({ id, name, kind }: RemoteNode): NodeRef {
  return { id, name, kind: nodeKindNames[kind]! };
}

function scalarOf(term: Term | undefined): string | number | null {
  if (!term) return null;
  return term.datatype && term.datatype !== `${xsd}string` ? Number(term.value) : term.value;
}

export function sparqlEngine(visit: Visit, deadline: number): PlanEngine<SparqlWriter, RemoteNode> {
  const { cache } = visit;
  return {
    fetcher: new RemoteFetcher(visit, deadline),
    newWriter: () => new SparqlWriter(visit.profile, (id) => cache.nodeOf(id).term),
    canName: ({ id }) => !id.startsWith('_:') && cache.nodeOf(id).term !== null,
    async nodesOf(ids) {
      const nodes = ids.map((id) => cache.nodeOf(id)).filter(({ term }) => term !== null);
      await loadTexts(visit, nodes, 'name');
      return nodes.map(referenceTo);
    },
    async select(writer, selection) {
      const width = selection.nodes.length;
      const columns = Array.from({ length: Math.max(1, width + selection.scalars.length) }, (_, index) => `c${index}`);
      const rows = await visit.select(columns, writer.finish(selection));
      const terms = rows.map((row) =>
        columns.slice(0, width).map((column) => (row[column]?.value === noNode ? undefined : row[column])),
      );
      await loadTexts(
        visit,
        terms.flat().flatMap((term) => cache.nodeOfTerm(term) ?? []),
        'name',
      );
      const nodeOf = (term: Term | undefined): NodeRef | null => {
        const node = cache.nodeOfTerm(term);
        return node
          ? referenceTo(node)
          : term?.type === 'bnode'
            ? { id: `_:${term.value}`, name: '', kind: 'nameless' }
            : null;
      };
      return rows.map((row, index) => ({
        nodes: terms[index]!.map(nodeOf),
        scalars: columns.slice(width).map((column) => scalarOf(row[column])),
      }));
    },
  };
}
