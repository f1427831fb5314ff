import { stemOf } from '../../text/english.js';

// English names a quantity in one way and asks for it in another, and a dictionary ties few of these together.

/** Everyday words, and the nouns that they ask for, likeliest first. */
const askedBy = `
  big large small huge tiny size great: size area capacity volume radius diameter population length
  tall: height stature elevation altitude
  high low: elevation altitude height
  long short: length duration runtime distance minutes hours days pages time
  wide narrow broad: width
  deep shallow: depth
  heavy light weigh: weight mass kg
  fast slow quick: speed velocity time
  far near close distant: distance
  hot cold warm cool: temperature
  old young: age birth born founded established opened built formed released year date
  new recent early late: date year released published launched
  expensive cheap pricey pricy costly charge cost worth: price cost fee fare amount value
  rich poor wealthy: wealth worth income gdp balance
  good bad: rating score rank
  hard easy difficult: difficulty
  busy: passengers traffic visitors
  dense sparse crowded: density
  populous populated people inhabitant resident citizen: population inhabitants
  earn paid pay payroll: salary wage pay income earnings
  owe: outstanding balance debt
  sell sale bestselling: sales sold
  last take: duration time
  born: birth
  die dead: death
  found establish: established founded formed opened inception
  boss supervisor report: manager reports supervisor
  run lead head: manager head director leader
  work: department employer employee job
  live: residence address city
  base headquarter: headquarters location city
  make maker made: manufacturer maker producer
  buy bought takeover: acquired purchase order
  need require use: depends requires
  speak: language
  marry wife husband: spouse
  neighbor neighbour next adjacent adjoin surround: border neighbour neighbor adjacent
  where: location place address city town state province region country continent
  fly flight flew flown: flight route
  reach travel: route connection
  come came: release released origin published
  parent superclass supertype ancestor inherit: parent subclass broader
  child descendant subtype kind: child subclass narrower
  cast: actor starring
email: mail
  job role: title position occupation
`;

const nounsByStem = new Map<string, string[]>();
for (const line of askedBy.trim().split('\n')) {
  const [words, nouns] = line.split(':').map((part) => part.trim().split(' ').map(stemOf)) as [string[], string[]];
  for (const word of words) nounsByStem.set(word, [...(nounsByStem.get(word) ?? []), ...nouns]);
}

/** The stems of the nouns that a word in its plain form asks for. */
export function impliedStems(word: string): readonly string[] {
  return nounsByStem.get(stemOf(word)) ?? [];
}

const measureNouns = new Set(
  `population area height length width depth weight age price cost speed distance temperature density salary income budget
  revenue capacity duration volume elevation`
    .split(/\s+/)
    .map(stemOf),
);

/** Whether a noun is an amount, and never a thing. */
export function isMeasureNoun(word: string): boolean {
  return measureNouns.has(stemOf(word));
}
