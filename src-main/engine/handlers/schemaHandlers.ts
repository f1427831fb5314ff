import type { Handlers } from '../../api/contract.js';
import { FragError } from '../../api/FragError.js';
import type { Term } from '../../api/schema.js';
import type { schemaCalls } from '../../api/schemaCalls.js';
import { findTerm, withoutTerm, withTerm } from '../../schema/terms.js';
import { Vocabulary } from '../../store/userData/Vocabulary.js';
import type { Services } from '../Services.js';
import type { Session } from '../Session.js';

export function schemaHandlers(services: Services): Handlers<keyof typeof schemaCalls> {
  async function change(
    session: Session,
    term: Term,
    edit: (terms: Term[]) => Term[],
  ): Promise<{ term: Term; previous: Term | null }> {
    let previous: Term | null = null;
    await new Vocabulary(session.stored.userFolder).change((terms) => {
      session.requireOpen();
      previous = findTerm(terms, term);
      return edit(terms);
    });
    return { term, previous };
  }

  return {
    'schema.get': ({ graph }, { signal }) =>
      services.withSession(graph, signal, (session) => session.run('schema', {}, { signal })),
    'schema.typesOf': ({ graph, entities }, { signal }) =>
      services.withSession(graph, signal, (session) => session.run('typesOf', entities, { signal })),
    'schema.addTerm': ({ graph, term, replace }, { signal }) =>
      services.withSession(graph, signal, async (session) => {
        const checked = await session.run('checkTerm', term, { signal });
        return change(session, checked, (terms) => withTerm(terms, checked, replace));
      }),
    'schema.define': ({ graph, ...definition }, { signal }) =>
      services.withSession(graph, signal, async (session) => {
        const term = await session.run('define', definition, { signal });
        return change(session, term, (terms) => withTerm(terms, term, true));
      }),
    async 'schema.draftVocabulary'({ graph, llm }, { signal, emit }) {
      const generator = await services.models.generator(llm);
      if (!generator) {
        throw new FragError('invalid-input', 'Drafting needs a language model. Set up models, or name one with --llm.');
      }
      const schema = await services.withSession(graph, signal, (session) => session.run('schema', {}, { signal }));
      const { generation } = (await services.settingsFor()).settings.pipeline;
      const { draftVocabulary } = await import('../../pipeline/planner/draftVocabulary.js');
      const draft = await draftVocabulary(schema, generator, generation, { signal, onProgress: emit });
      return { ...draft, model: generator.name, sentTo: generator.sentTo ? [generator.sentTo] : [] };
    },
    'schema.removeTerm': ({ graph, term }, { signal }) =>
      services.withSession(graph, signal, (session) => change(session, term, (terms) => withoutTerm(terms, term))),
  };
}
