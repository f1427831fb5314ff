export type Measure = 'exact' | 'wrong' | 'sureWrong' | 'hits1' | 'hit' | 'f1' | 'evidenceRecall';

export const measures: { value: Measure; label: string; meaning: string; isFault?: boolean }[] = [
  { value: 'exact', label: 'Exact', meaning: 'The whole result is right.' },
  { value: 'wrong', label: 'Wrong', meaning: 'It answered, and not exactly.', isFault: true },
  {
    value: 'sureWrong',
    label: 'Sure and wrong',
    meaning: 'It was wrong with a confidence of 80% or more.',
    isFault: true,
  },
  { value: 'hits1', label: 'Hits@1', meaning: 'The first answer is right.' },
  { value: 'hit', label: 'Hit', meaning: 'The reply holds a right answer somewhere.' },
  { value: 'f1', label: 'F1', meaning: 'How well the list of answers matches the right list.' },
  { value: 'evidenceRecall', label: 'Evidence', meaning: 'A right answer lies on one of the kept paths.' },
];
