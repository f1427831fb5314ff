import type { Link } from '../chains/Link.js';

/** How one word of the question fits a link, by a ranking model. */
export interface EncodedWord {
  /** Its closeness to the link's name, and how far that falls short of its closest name. */
  name: number;
  behind: number;
  /** The chance that of all the names it means this one: alone, and with the words around it, as in "do for a living". */
  share: number;
  phraseShare: number;
  /** From 0 where the dictionary plainly ties it to some relation, to 1 where only the model can. */
  novelty: number;
}

/** A ranking model's view of a link. A closeness is near 0 for unrelated texts, and 1 for the same text. */
export interface Encoded {
  words: EncodedWord[];
  /** The closeness of the whole question to a chain of links. The last one gives the answers. */
  chainFit(links: Link[], last: Link): number;
}
