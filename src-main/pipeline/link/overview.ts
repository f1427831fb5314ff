import type { Plan } from '../../api/plan.js';
import { covers, overlaps } from '../words/Span.js';
import type { Linked } from './linkQuestion.js';
import type { Thing } from './Thing.js';

// Questions that ask for a picture rather than a result have set forms, in which "@" is a name.

const polite = '(?:(?:please|can you|could you|and|so) )*';
const outline = new RegExp(
  `^${polite}(?:what (?:is|s|kinds? of (?:things|data) (?:is|are)|(?:data|types) (?:is|are)) (?:there )?in (?:here|(?:this|the|my) (?:graph|data(?:base| ?set)?|file))` +
    `|what (?:is|s|does) (?:this|the|my) (?:graph|data(?:base| ?set)?)(?: about| contain| hold| have| cover)?|what can i ask(?: about| here| you)?` +
    `|(?:describe|summari[sz]e|outline|show(?: me)?|tell me about|give me an? (?:overview|summary) of) (?:this|the|my) (?:graph|data(?:base| ?set)?|schema)|overview|schema)$`,
);
const describe = new RegExp(
  `^${polite}(?:(?:tell me (?:more |all |everything )?|what (?:do you|do we|does the graph) know |what can you tell me |(?:show |give )?(?:me )?(?:all |the )?(?:everything|more|info|information|details|facts) )(?:about|on|for|of) |describe |define |explain |what does (?=@ mean$)|what is the (?:meaning|definition) of |(?:who|what) (?:is|s|was|are|were) |show (?:me )?|look up |about )?(?:the |an? )?(?:% )?@(?: %| mean)?$`,
);
const tied = '(?:related|connected|linked|associated)';
const connect = new RegExp(
  `^${polite}(?:how (?:is|are|was|were) @ (?:and @ ${tied}(?: to each other)?|${tied} (?:to|with) @)|how does @ (?:relate|connect|link) to @` +
    `|(?:what (?:is|s|are) |show (?:me )?|find )?(?:the |a |any )?(?:relation(?:ship)?|connection|link|path)s? (?:between @ and|from @ to) @|what (?:connects|links) @ (?:and|to|with) @)$`,
);

/** The plan of a question such as "Tell me about X", "How are X and Y related?" or "What is in this graph?". */
export function overviewOf({ question, things }: Linked): { plan: Plan; things: Thing[] } | null {
  if (outline.test(question.words.map(({ text }) => text).join(' '))) return { plan: { kind: 'outline' }, things: [] };
  const named: Thing[] = [];
  const longestFirst = things
    .filter(({ is, chance, carried }) => is.kind === 'entities' && chance > 0.3 && !carried)
    .sort((first, second) => second.to - second.from - (first.to - first.from));
  for (const thing of longestFirst)
    if (
      !named.some((other) => overlaps(other, thing)) &&
      !(thing.to - thing.from === 1 && question.words[thing.from]!.inSchema === 'type' && things.length > 1)
    )
      named.push(thing);
  named.sort((first, second) => first.from - second.from);
  // "%" is a word for the name's own type: "the film Heat".
  const isType = (text: string): boolean =>
    named[0]?.kinds.some(({ name }) => name.wordings.some((wording) => wording.at(-1)!.text === text)) ?? false;
  const form = question.words
    .flatMap(({ at, text }) =>
      named.some(({ from }) => from === at)
        ? '@'
        : named.some((thing) => covers(thing, at))
          ? []
          : isType(text)
            ? '%'
            : text,
    )
    .join(' ');
  const [first, second] = named.map(({ topics }) => topics[0]!.entity.id);
  // "What are countries?" names a type, whose members are wanted.
  const isClass =
    named.length === 1 &&
    question.words[named[0]!.to - 1]?.inSchema === 'type' &&
    question.words[named[0]!.to - 1]!.plural;
  if (first && !second && !isClass && describe.test(form))
    return { plan: { kind: 'describe', entity: first }, things: named };
  if (first && second && connect.test(form.replace(/the @/g, '@')))
    return { plan: { kind: 'connect', from: first, to: second }, things: named };
  return null;
}
