import { LabelRole } from '../../text/meaning/labelRoleOf.js';
import { isWikiPage } from '../../text/meaning/readableName.js';
import { batchesOf, inParallel } from './inBatches.js';
import { groupRows } from './loadTexts.js';
import { propertiesUpTo } from './readProfile.js';
import type { RemoteNode } from './RemoteCache.js';
import { iriTerm, literalTerm, valuesOf } from './terms.js';
import type { Visit } from './Visit.js';

const termsPerRequest = 600;
const mostRows = 5000;
const mostNamesakes = 100;
const wordGaps = ['_', '%20', ''];

/** Every label is a constant, so the server needs only its indexes. Gives the IRIs for each spelling. */
async function byLabel(visit: Visit, spellings: string[]): Promise<string[][]> {
  const { select, profile } = visit;
  const texts = propertiesUpTo(profile, LabelRole.alias).map((property) => `{ ?n ${property} ?text }`);
  const labels = spellings.flatMap((value) => profile.forms.flatMap((form) => literalTerm({ value, ...form }) ?? []));
  if (texts.length === 0 || labels.length === 0) return [];
  const pattern = `${valuesOf('text', labels)} ${texts.join(' UNION ')} FILTER(isIRI(?n))`;
  const rows = await select(['text', 'n'], `SELECT ?text ?n { ${pattern} } LIMIT ${mostRows}`);
  // A name that thousands share must not crowd out the others.
  if (rows.length === mostRows && spellings.length > 1) {
    const [first, second] = batchesOf(spellings, Math.ceil(spellings.length / 2));
    return [...(await byLabel(visit, first!)), ...(await byLabel(visit, second!))];
  }
  const groups = groupRows(rows, 'text');
  return spellings.map((spelling) => groups.get(spelling)?.flatMap(({ n }) => n?.value ?? []) ?? []);
}

/** In a graph with no labels, the name is the end of the IRI. */
async function byIri({ select, profile }: Visit, spellings: string[]): Promise<string[][]> {
  const guesses = spellings.map((spelling) =>
    profile.namespaces.flatMap((namespace) => wordGaps.map((gap) => namespace + spelling.replaceAll(' ', gap))),
  );
  const terms = [...new Set(guesses.flat())].flatMap((iri) => iriTerm(iri) ?? []);
  if (terms.length === 0) return [];
  const rows = await select(['n'], `${valuesOf('n', terms)} FILTER(EXISTS { ?n ?p ?o } || EXISTS { ?s ?q ?n })`);
  const present = groupRows(rows, 'n');
  return guesses.map((iris) => iris.filter((iri) => present.has(iri)));
}

/** Where ids are serial numbers, the shortest are the oldest and best known. */
function shortestFirst(a: string, b: string): number {
  return a.length - b.length || (a < b ? -1 : 1);
}

/** For each list of spellings, the nodes that have one of them as a name or an alias. */
export async function lookUpNames(visit: Visit, spellings: string[][]): Promise<RemoteNode[][]> {
  const { cache, profile } = visit;
  const guessesEach = profile.namespaces.length * wordGaps.length;
  const missing = [...new Set(spellings.flat())].filter((spelling) => !cache.named.has(spelling));
  await inParallel(batchesOf(missing, termsPerRequest / (guessesEach || profile.forms.length)), async (batch) => {
    const found = await (guessesEach > 0 ? byIri : byLabel)(visit, batch);
    batch.forEach((spelling, at) => {
      const iris = [...new Set(found[at])].filter((iri) => !isWikiPage(iri)).sort(shortestFirst);
      const nodes = iris.slice(0, mostNamesakes).map((iri) => cache.nodeOf(iri));
      cache.named.set(spelling, nodes);
    });
  });
  return spellings.map((own) => [...new Set(own.flatMap((spelling) => cache.named.get(spelling)!))]);
}

/** For each list of spellings, the texts that some fact has as its value, as "Sales" in "who works in sales?". */
export async function lookUpValues({ select, cache, profile }: Visit, spellings: string[][]): Promise<RemoteNode[][]> {
  const forms = profile.forms.filter(({ language }) => language !== 'mul');
  const names = propertiesUpTo(profile, LabelRole.description).join(', ');
  const isValue = `FILTER EXISTS { ?s ?p ?text ${names && `FILTER(?p NOT IN (${names}))`} }`;
  const missing = [...new Set(spellings.flat())].filter((spelling) => !cache.valued.has(spelling));
  await inParallel(batchesOf(missing, termsPerRequest / forms.length), async (batch) => {
    const terms = batch.flatMap((value) => forms.flatMap((form) => literalTerm({ value, ...form }) ?? []));
    const found = groupRows(
      terms.length > 0 ? await select(['text'], `${valuesOf('text', terms)} ${isValue}`) : [],
      'text',
    );
    for (const spelling of batch)
      cache.valued.set(spelling, found.get(spelling)?.flatMap(({ text }) => cache.nodeOfTerm(text) ?? []) ?? []);
  });
  return spellings.map((own) => [...new Set(own.flatMap((spelling) => cache.valued.get(spelling)!))]);
}
