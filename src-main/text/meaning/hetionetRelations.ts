type Metaedge = readonly [source: string, verb: string, target: string];

const kinds = {
  A: 'anatomy',
  BP: 'biological process',
  C: 'compound',
  CC: 'cellular component',
  D: 'disease',
  G: 'gene',
  MF: 'molecular function',
  PC: 'pharmacologic class',
  PW: 'pathway',
  S: 'symptom',
  SE: 'side effect',
} as const;

const verbs = {
  associates: 'DaG',
  binds: 'CbG',
  causes: 'CcSE',
  covaries: 'GcG',
  downregulates: 'AdG CdG DdG',
  expresses: 'AeG',
  includes: 'PCiC',
  interacts: 'GiG',
  localizes: 'DlA',
  palliates: 'CpD',
  participates: 'GpBP GpCC GpMF GpPW',
  presents: 'DpS',
  regulates: 'Gr>G',
  resembles: 'CrC DrD',
  treats: 'CtD',
  upregulates: 'AuG CuG DuG',
};

/** Hetionet's edge tables abbreviate each relation, as CtD for "compound treats disease", and do not explain it. */
export const hetionetRelations: ReadonlyMap<string, Metaedge> = new Map(
  Object.entries(verbs).flatMap(([verb, abbreviations]) =>
    abbreviations.split(' ').map((abbreviation): [string, Metaedge] => {
      const [source, target] = abbreviation.split(/[a-z]>?/) as [keyof typeof kinds, keyof typeof kinds];
      return [abbreviation, [kinds[source], verb, kinds[target]]];
    }),
  ),
);
