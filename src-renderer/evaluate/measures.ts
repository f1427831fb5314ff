export type Measure = 'hits1' | 'hit' | 'f1' | 'evidenceRecall';

export const measures: { value: Measure; label: string; meaning: string }[] = [
  { value: 'hits1', label: 'Hits@1', meaning: 'The first answer is right.' },
  { value: 'hit', label: 'Hit', meaning: 'The reply holds a right answer somewhere.' },
  { value: 'f1', label: 'F1', meaning: 'How well the list of answers matches the right list.' },
  { value: 'evidenceRecall', label: 'Evidence', meaning: 'A right answer lies on one of the kept paths.' },
];
