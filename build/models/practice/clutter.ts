import { type Dice, listOf } from './Dice.js';
import type { Domain, RelationSpec } from './domains.js';

const nouns = `award event rating status category period series group project position title code area level source
  system office record contract partner visitor guest contact network zone season campaign collection document image
  people thing item part form version model unit method program activity service market building route stage field
  role issue case feature history interest symbol motto colour rank class goal risk permit patron neighbour`.split(
  /\s+/,
);
const participles = `used listed featured mentioned nominated represented associated involved followed preceded
  named included visited played served held taken known given found seen shared received covered`.split(/\s+/);
const adjectives = 'notable official former related primary local annual other recent key'.split(' ');

/** Relations that no question asks about. Among many of them a faint likeness is mostly chance, which the ranker must learn. */
export function clutter(domain: Domain, dice: Dice): RelationSpec[] {
  const types = Object.keys(domain.types);
  const nameFor = (tail: string): string => {
    const [noun, participle] = [dice.pick(nouns), dice.pick(participles)];
    const tailWord = dice.pick(listOf(domain.types[tail]![1])).replace(' ', '_');
    return dice.pick([
      noun,
      `${noun}s`,
      `${dice.pick(adjectives)}_${noun}`,
      `${noun}_${dice.pick(nouns)}`,
      `${noun}s_${participle}`,
      `${participle}_${dice.pick(['by', 'in', 'with', 'for'])}`,
      `${tailWord}_${participle}`,
      `${tailWord}_with_this_${noun}`,
    ]);
  };
  return Array.from({ length: 70 + dice.below(130) }, () => {
    const tail = dice.pick(types);
    return { head: dice.pick(types), tail, most: dice.pick([1, 1, 1, 2, 4]), names: nameFor(tail), loosely: {} };
  });
}
