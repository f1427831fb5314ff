import { stemmer } from 'stemmer';
import { memoize } from './memoize.js';

function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.split(/\s+/));
}

export const questionWords = wordSet('who whom whose what which where when why how');
export const formsOfBe = wordSet('is are was were be been being am');
export const formsOfDo = wordSet('do does did');
export const formsOfHave = wordSet('has have had having');
export const modals = wordSet('can could will would shall should may might must');
export const determiners = wordSet('the a an this these those some any all each every its his her their my our your');
export const prepositions = wordSet(
  'of by in on at to for from with into onto as about under over through during within near between among per via upon',
);
const otherFunctionWords = wordSet(
  's t that and or but not no i me we us you he him she it they them there here than then so if up out please many much',
);

const closedClasses = [questionWords, formsOfBe, formsOfDo, formsOfHave, modals, determiners, prepositions];
const functionWords = new Set([...closedClasses, otherFunctionWords].flatMap((words) => [...words]));

export function isFunctionWord(word: string): boolean {
  return functionWords.has(word);
}

function inflections(table: string): ReadonlyMap<string, string> {
  return new Map(
    table.split(/,\s*/).flatMap((row) => {
      const [base, ...forms] = row.split(' ');
      return forms.map((form): [string, string] => [form, base!]);
    }),
  );
}

const irregularVerbs = inflections(`arise arose arisen, bear bore born borne, beat beaten, become became,
  begin began begun, bind bound, bite bitten, break broke broken, breed bred, bring brought, build built, buy bought,
  catch caught, choose chose chosen, come came, deal dealt, die died dies dying, draw drew drawn, drink drank drunk,
  drive drove driven, eat ate eaten, fall fell fallen, feed fed, fight fought, find found, fly flew flown,
  forbid forbade forbidden, get got gotten, give gave given, go went gone goes, grow grew grown, hear heard, hide hid hidden,
  hold held, keep kept, know knew known, lay laid, lead led, leave left, lend lent, lose lost, make made, mean meant, meet met,
  oversee oversaw overseen, overthrow overthrew overthrown, pay paid, ride rode ridden, rise risen, run ran, say said,
  see saw seen, seek sought, sell sold, send sent, shoot shot, show shown, sing sang sung, sink sank sunk, sit sat,
  speak spoke spoken, spend spent, stand stood, steal stole stolen, strike struck, swim swam, take took taken,
  teach taught, tell told, think thought, throw threw thrown, undergo underwent undergone, wear wore worn, win won,
  write wrote written`);

const irregularNouns = inflections(`child children, person people, man men, woman women, wife wives, life lives,
  half halves, leaf leaves, foot feet, tooth teeth, mouse mice, alumnus alumni, criterion criteria, genus genera,
  phenomenon phenomena, index indices, vertex vertices, taxon taxa, fungus fungi, analysis analyses, thesis theses`);

export type PartOfSpeech = 'noun' | 'verb' | 'adjective' | 'adverb';

const rules = (table: string): [string, string][] =>
  table.split(' ').map((rule) => rule.split(':') as [string, string]);

// Each entry is an ending and what may stand in its place.
const endings: Record<PartOfSpeech, [string, string][]> = {
  noun: rules('s: es: ies:y men:man'),
  verb: rules('s: es: ies:y ied:y ed: ed:e ing: ing:e'),
  adjective: rules('er: est: er:e est:e iest:y'),
  adverb: [],
};

/** The dictionary forms that a word might have; a dictionary must say which exist. */
export function baseForms(word: string, partOfSpeech: PartOfSpeech): string[] {
  const forms = [word];
  const irregular = { noun: irregularNouns, verb: irregularVerbs, adjective: null, adverb: null }[partOfSpeech];
  const base = irregular?.get(word);
  if (base) forms.push(base);
  for (const [ending, replacement] of endings[partOfSpeech]) {
    if (!word.endsWith(ending) || word.length < ending.length + 2) continue;
    const root = word.slice(0, -ending.length);
    // A doubled consonant shows that the root had no final e: "starred" is not "stare".
    if (replacement === '' && ending.length > 1 && root.at(-1) === root.at(-2)) forms.push(root.slice(0, -1));
    forms.push(root + replacement);
  }
  return forms.length > 1 ? [...new Set(forms)] : forms;
}

export const stemOf = memoize(100_000, (word: string): string =>
  stemmer(irregularVerbs.get(word) ?? irregularNouns.get(word) ?? word),
);

export function isIrregular(word: string): boolean {
  return irregularVerbs.has(word) || irregularNouns.has(word);
}

export function isPastForm(word: string): boolean {
  return /[^e]ed$/.test(word) || (irregularVerbs.has(word) && !/(s|ing)$/.test(word));
}

export function isPluralForm(word: string): boolean {
  return /[^sui]s$/.test(word) || irregularNouns.has(word);
}
