import type { Triple } from '../../learning/evaluation/readQuestionFile.js';

// A grammar makes any model's plans valid, so validity says nothing of a local model. These questions do.

const boats = [
  ['Gull', 'Aden', 'Alder Lines'],
  ['Heron', 'Aden', 'Birch Ferries'],
  ['Ibis', 'Brest', 'Alder Lines'],
  ['Tern', 'Cork', 'Birch Ferries'],
  ['Swift', 'Aden', 'Alder Lines'],
] as const;

export const trialGraph: Triple[] = [
  ...boats.flatMap(([boat, harbour, company]): Triple[] => [
    [boat, 'rdf:type', 'Boat'],
    [company, 'rdf:type', 'Company'],
    [boat, 'moored_in', harbour],
    [boat, 'owned_by', company],
  ]),
  ...['Aden', 'Brest', 'Cork', 'Dover'].map((harbour): Triple => [harbour, 'rdf:type', 'Harbour']),
];

export const trialQuestions = [
  { question: 'How many boats of Alder Lines are moored in Aden?', answers: [2] },
  { question: 'Which harbours have no boats?', answers: ['Dover'] },
  { question: 'Which company owns the fewest boats?', answers: ['Birch Ferries'] },
];

/** How many of them a model may get wrong. */
export const allowedMisses = 1;
