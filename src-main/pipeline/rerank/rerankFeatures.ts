import { FeatureList } from '../score/Clue.js';
import type { Hearing } from './hearEncoder.js';

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const mean = (values: number[]): number => sum(values) / (values.length || 1);
const shortfall = (values: number[], below: number): number => sum(values.map((value) => Math.max(0, below - value)));
const closestOf = ({ names }: Hearing, keep: (name: Hearing['names'][number]) => boolean = () => true): number[] =>
  names.filter(keep).map(({ closest }) => closest);

/** The head on a frozen ranking model. Its score is added to the logarithm of a reading's chance. */
export const rerankFeatures = new FeatureList<Hearing>('rerank', [
  {
    name: 'prior',
    about: "How far the built-in ranker's own chance is to be trusted",
    value: ({ pool }) => Math.log(pool.chance + 1e-4) / 2,
  },
  {
    name: 'standing',
    about: 'How its English fits the question, among its rivals',
    value: ({ standing }) => standing / 2,
  },
  { name: 'whole', about: 'The cosine of the two', value: ({ whole }) => whole * 6 },
  {
    name: 'names',
    about: 'How closely the question says the names that it uses, on average',
    value: (one) => mean(closestOf(one)) * 4,
  },
  {
    name: 'weakestName',
    about: 'The same of the worst',
    value: (one) => (one.names.length > 0 ? Math.min(...closestOf(one)) * 3 : 0),
  },
  {
    name: 'unsaidValues',
    about: 'How far the properties that it uses go unsaid',
    value: (one) =>
      shortfall(
        closestOf(one, ({ isValue }) => isValue),
        0.7,
      ) * 3,
  },
  {
    name: 'unsaidLinks',
    about: 'The same of relations and types',
    value: (one) =>
      shortfall(
        closestOf(one, ({ isValue }) => !isValue),
        0.7,
      ) * 3,
  },
  {
    name: 'unanchored',
    about: 'The same of those that no word was given to',
    value: (one) =>
      shortfall(
        closestOf(one, ({ isAnchored }) => !isAnchored),
        0.7,
      ) * 3,
  },
  {
    name: 'anchors',
    about: "How far the parts' own words fall short of their names",
    value: ({ anchors }) => shortfall(anchors, 0.8) * 3,
  },
  {
    name: 'strayAnchors',
    about: 'The same, of those that are far off',
    value: ({ anchors }) => shortfall(anchors, 0.4) * 6,
  },
  {
    name: 'words',
    about: "How closely its names say the question's words, in all",
    value: ({ words }) => sum(words) * 2,
  },
  {
    name: 'strayWords',
    about: 'How far some words are from all of them',
    value: ({ words }) => shortfall(words, 0.5) * 4,
  },
  {
    name: 'exactWords',
    about: 'How many are all but the same',
    value: ({ words }) => words.filter((closest) => closest > 0.85).length,
  },
]);

/** What the ranking model adds to the judge's signs, for the reading that comes first. */
export const secondOpinionFeatures = new FeatureList<{ hearing: Hearing; odds: number; agrees: boolean }>('opinion', [
  { name: 'base', about: 'A ranking model was heard' },
  { name: 'odds', about: "The judge's own log-odds", value: ({ odds }) => odds / 2 },
  { name: 'agrees', about: 'It keeps the first reading', value: ({ agrees }) => agrees },
  {
    name: 'standing',
    about: 'How its English fits the question, among its rivals',
    value: ({ hearing }) => hearing.standing / 2,
  },
  {
    name: 'whole',
    about: 'The cosine of the two, less a usual one',
    value: ({ hearing: { whole } }) => whole && (whole - 0.7) * 4,
  },
  {
    name: 'unsaid',
    about: 'How far the names that it uses go unsaid',
    value: ({ hearing }) => shortfall(closestOf(hearing), 0.7) * 2,
  },
  {
    name: 'anchors',
    about: "How far the parts' own words fall short of their names",
    value: ({ hearing }) => shortfall(hearing.anchors, 0.6) * 3,
  },
  {
    name: 'strayWords',
    about: 'How far some words are from all of its names',
    value: ({ hearing }) => shortfall(hearing.words, 0.45) * 3,
  },
]);
