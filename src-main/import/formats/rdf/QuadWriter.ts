import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'n3';
import { idOfIri } from '../../../text/meaning/namespaces.js';
import type { Reading } from '../../Reading.js';

/** For formats that cannot leave an IRI relative. It is the same for every file, so a file's name changes no id. */
export const defaultBase = 'file:///';

/** Takes the statements of a parsing library into the draft. Graph names are dropped. */
export class QuadWriter {
  /** Hand this to the parser. It labels anonymous nodes the same way on every run. */
  readonly factory: RDF.DataFactory;
  private readonly blankPrefix: string;

  constructor(private readonly reading: Reading) {
    this.blankPrefix = reading.session.blankNodes.nextPrefix();
    let anonymous = 0;
    const blankNode = (label?: string): RDF.BlankNode =>
      DataFactory.blankNode(label ? label.replace(/^_*anon\d+$/, '_$&') : `anon${++anonymous}`);
    const base = DataFactory as unknown as RDF.DataFactory;
    // The JSON-LD parser passes null for "no datatype", which N3 does not expect.
    this.factory = { ...base, blankNode, literal: (value, type) => base.literal(value, type ?? undefined) };
  }

  add({ subject, predicate, object }: RDF.BaseQuad): void {
    const { reading } = this;
    const { draft } = reading;
    if (
      !isResource(subject) ||
      predicate.termType !== 'NamedNode' ||
      !(isResource(object) || object.termType === 'Literal')
    ) {
      reading.skip(reading.line, 'statements about statements (RDF-star) are not supported');
      return;
    }
    const head = this.nodeOf(subject);
    const relation = draft.relation(idOfIri(predicate.value));
    if (object.termType === 'Literal') {
      draft.addValue(head, relation, {
        value: object.value,
        language: object.language,
        datatype: object.datatype.value,
      });
    } else {
      draft.add(head, relation, this.nodeOf(object));
    }
    reading.statements++;
  }

  private nodeOf(term: RDF.Term): number {
    return this.reading.draft.node(
      term.termType === 'BlankNode' ? this.blankPrefix + term.value : idOfIri(term.value) || defaultBase,
    );
  }
}

function isResource(term: RDF.Term): boolean {
  return term.termType === 'NamedNode' || term.termType === 'BlankNode';
}
