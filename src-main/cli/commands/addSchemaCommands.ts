import { type Command, Option } from 'commander';
import { FragError } from '../../api/FragError.js';
import type { Schema, SchemaType, Term } from '../../api/schema.js';
import { findTerm } from '../../schema/terms.js';
import { nameKey } from '../../text/tokenize.js';
import { confirm } from '../input.js';
import { graphOption, type InGraph, llmOption } from '../options.js';
import { counted, listed } from '../output/format.js';
import type { Session } from '../Session.js';
import { schemaView, subjectOf, typeView, vocabularyLines } from '../views/schemaView.js';

type Subject = Exclude<Term, { kind: 'condition' }>;
type Flags = InGraph & { kind?: Subject['kind'] };

const subjectHelp = 'a type, a property or a value, by its label, name or id';

function kindOption(): Option {
  return new Option('--kind <kind>', 'what the subject is, where its name leaves a doubt').choices([
    'type',
    'property',
    'value',
  ]);
}

/** An exact id or label wins over a name in any case. */
function subjectsCalled({ types, properties }: Schema, text: string, kind?: Subject['kind']): Subject[] {
  const relations = [...new Map(properties.map((property) => [property.relation, property])).values()];
  const all = [
    ...types.map(({ id, ...words }) => ({ ...words, id, term: { kind: 'type', type: id, synonyms: [] } as Subject })),
    ...relations.map(({ relation: id, ...words }) => {
      return { ...words, id, term: { kind: 'property', relation: id, synonyms: [] } as Subject };
    }),
  ].filter(({ term }) => kind === undefined || term.kind === kind);
  const exact = all.filter(({ id, label }) => id === text || label === text);
  const alike = all.filter(({ label, name, synonyms }) =>
    [label, name, ...synonyms].map(nameKey).includes(nameKey(text)),
  );
  return (exact.length > 0 ? exact : alike).map(({ term }) => term);
}

function theOnly(schema: Schema, text: string, found: Term[], what: string): Term {
  if (found.length === 1) return found[0]!;
  if (found.length === 0)
    throw new FragError('not-found', `There is no ${what} "${text}". \`frag schema\` lists them.`);
  const choices = found.map(
    (term) => `the ${term.kind} ${term.kind === 'value' ? term.value : subjectOf(schema, term)}`,
  );
  throw new FragError('invalid-input', `"${text}" may be ${listed(choices, 5)}. Spell it as there, or add --kind.`);
}

function findType(schema: Schema, text: string): SchemaType {
  const found = theOnly(schema, text, subjectsCalled(schema, text, 'type'), 'type');
  return schema.types.find(({ id }) => found.kind === 'type' && id === found.type)!;
}

export function addSchemaCommands(program: Command, session: Session): void {
  const command = program
    .command('schema')
    .description("Show a graph's types and properties, and give them your words");

  async function open(flags: InGraph): Promise<{ graph: string; schema: Schema }> {
    const graph = await session.chooseGraph(flags.graph);
    return { graph, schema: await session.call('schema.get', { graph }) };
  }

  async function findSubjects(graph: string, schema: Schema, text: string, { kind }: Flags): Promise<Subject[]> {
    const inSchema = subjectsCalled(schema, text, kind);
    if (inSchema.length > 0 || (kind ?? 'value') !== 'value') return inSchema;
    const values = [
      ...schema.properties.flatMap(({ commonValues }) => commonValues),
      ...(await session.call('entities.search', { graph, text: text.slice(0, 500), limit: 20 })),
    ];
    const exact = values.filter(({ id }) => id === text);
    const found = exact.length > 0 ? exact : values.filter(({ name }) => nameKey(name) === nameKey(text));
    return [...new Set(found.map(({ id }) => id))].map((value) => ({ kind: 'value', value, synonyms: [] }));
  }

  async function showEntry(graph: string, term: Term): Promise<void> {
    const schema = await session.call('schema.get', { graph });
    const entry = findTerm(schema.vocabulary, term)!;
    if (session.json) return session.printJson(entry);
    return session.show({ ...schema, vocabulary: [entry] }, vocabularyLines);
  }

  async function addWords(
    text: string,
    words: Partial<Pick<Subject, 'name' | 'synonyms'>>,
    flags: Flags,
  ): Promise<void> {
    const { graph, schema } = await open(flags);
    const subject = theOnly(
      schema,
      text,
      await findSubjects(graph, schema, text, flags),
      flags.kind ?? 'type, property or value',
    );
    const { term } = await session.call('schema.addTerm', { graph, term: { ...subject, ...words } });
    await showEntry(graph, term);
  }

  command
    .command('show', { isDefault: true })
    .description('Show the schema and the vocabulary, or one type in full (the default)')
    .argument('[type]', 'a type, by its label or name')
    .addOption(graphOption())
    .action(async (text: string | undefined, flags: InGraph) => {
      const { schema } = await open(flags);
      if (text === undefined) return session.show(schema, schemaView);
      const type = findType(schema, text);
      const properties = schema.properties.filter(({ owner }) => owner === type.id);
      if (session.json) return session.printJson({ ...type, properties });
      return session.show({ ...schema, types: [type, ...schema.types] }, typeView);
    });

  command
    .command('name')
    .description('Call a type, a property or a value by another name')
    .argument('<subject>', subjectHelp)
    .argument('<name>', 'its new name; the old one is still understood')
    .addOption(graphOption())
    .addOption(kindOption())
    .action((text: string, name: string, flags: Flags) => addWords(text, { name }, flags));

  command
    .command('synonym')
    .description('Add other words for a type, a property or a value')
    .argument('<subject>', subjectHelp)
    .argument('<words...>', 'put quotes around a phrase')
    .addOption(graphOption())
    .addOption(kindOption())
    .action((text: string, synonyms: string[], flags: Flags) => addWords(text, { synonyms }, flags));

  command
    .command('define')
    .description('Define a word by a condition on the members of a type')
    .argument('<word>', 'such as major')
    .argument('<type>', 'such as City')
    .argument('<condition>', 'Cypher, with `it` for the member: "it.population > 150000"')
    .addOption(graphOption())
    .action(async (word: string, text: string, where: string, flags: InGraph) => {
      const { graph, schema } = await open(flags);
      const { term } = await session.call('schema.define', { graph, word, type: findType(schema, text).id, where });
      await showEntry(graph, term);
    });

  command
    .command('draft')
    .description('Have a language model propose plain names and synonyms, and add them once you agree')
    .addOption(graphOption())
    .addOption(llmOption())
    .option('--dry-run', 'show the draft, and change nothing')
    .option('-y, --yes', 'do not ask')
    .action(async ({ llm, dryRun, yes, ...flags }: InGraph & { llm?: string; dryRun?: boolean; yes?: boolean }) => {
      const { graph, schema } = await open(flags);
      const draft = await session.withProgress((onProgress) =>
        session.call('schema.draftVocabulary', { graph, llm }, onProgress),
      );
      await session.show(draft, ({ terms, model, sentTo, warnings }, style) => [
        ...(terms.length > 0 ? vocabularyLines({ ...schema, vocabulary: terms }, style) : ['No new words.']),
        ...warnings.map((warning) => style.warning(warning)),
        style.dim(`Drafted by ${model}${sentTo.map((server) => `, sent to ${server}`).join('')}`),
      ]);
      if (dryRun || draft.terms.length === 0) return;
      await confirm(session.terminal, `Add these words for ${counted(draft.terms.length, 'name')}?`, yes);
      for (const term of draft.terms) await session.call('schema.addTerm', { graph, term });
      if (!session.json) await session.show({}, () => 'Added. `frag schema forget` takes a word out again.');
    });

  command
    .command('forget')
    .description('Take a word out of the vocabulary, or all your words for a subject')
    .argument('<word>', 'a name, a synonym, a defined word or a subject')
    .addOption(graphOption())
    .action(async (text: string, flags: InGraph) => {
      const { graph, schema } = await open(flags);
      const isIt = (word: string | undefined): boolean => word?.toLowerCase() === text.toLowerCase();
      const changed: Term[] = [];
      for (const term of schema.vocabulary) {
        if (term.kind === 'condition' ? isIt(term.word) : isIt(subjectOf(schema, term))) {
          await session.call('schema.removeTerm', { graph, term });
        } else if (term.kind !== 'condition' && [term.name, ...term.synonyms].some(isIt)) {
          const rest = {
            name: isIt(term.name) ? undefined : term.name,
            synonyms: term.synonyms.filter((word) => !isIt(word)),
          };
          await session.call('schema.addTerm', { graph, term: { ...term, ...rest }, replace: true });
        } else continue;
        changed.push(term);
      }
      if (changed.length === 0)
        throw new FragError('not-found', `"${text}" is not in the vocabulary. \`frag schema\` lists it.`);
      await session.show(changed, () => 'Forgotten.');
    });
}
