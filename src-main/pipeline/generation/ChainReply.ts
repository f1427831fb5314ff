import type { GraphAnswer } from '../../api/answer.js';
import type { PipelineSettings } from '../../api/pipelineSettings.js';
import type { Prompt } from '../../inference/TextGenerator.js';
import { type ChainOption, chainOptions, entriesOf, withChain, withNoChain } from './chainOptions.js';
import { namedIn, quotesIn, withLabel, withoutThoughts } from './findNames.js';
import { listRules, literal } from './gbnf.js';
import { citedName, promptText } from './promptText.js';
import type { Reply, ReplyPlan, ReplyPlanner } from './ReplyPlan.js';

const instruction =
  'Pick the numbered fact that answers the question. Reply with its number, then one sentence that ends with the answers, each in double quotes.';

const example = {
  user: '1. Emma —publisher→: "John Murray"\n2. Emma —author→: "Jane Austen"\nQuestion: who wrote Emma',
  reply: '2. The author of Emma is "Jane Austen".',
};

interface Choice {
  option: ChainOption;
  lead: string;
  /** The places of the answers that the model named, in its order. */
  named: number[];
}

function optionLine({ text, shown, total }: ChainOption, index: number): string {
  const more = total > shown.length ? ` and ${total - shown.length} more` : '';
  return `${index + 1}. ${text}: ${shown.map(({ label }) => `"${label}"`).join(', ')}${more}`;
}

/** Counts and verdicts are the graph's to state: a model only words what they rest on. */
function openingOf({ kind, count, answerCount, verdict }: GraphAnswer): string {
  if (count === answerCount) return `The count is ${count.toLocaleString('en')}. `;
  return kind === 'yes-no' ? (verdict ? 'Yes. ' : 'No. ') : '';
}

/** The `default` preset's call: choose a chain, or none, and word its answers. The output is `2. Lead-in "A", "B".` */
class ChainReply implements ReplyPlan {
  readonly prompt: Prompt;
  readonly grammar: string;
  /** Only then may the model decline, or put another of a chain's answers first. */
  private readonly unsure: boolean;
  private readonly outcomes = new Map<number, GraphAnswer>();

  constructor(
    private readonly answer: GraphAnswer,
    private readonly options: ChainOption[],
    private readonly settings: PipelineSettings,
  ) {
    this.unsure = (answer.confidence ?? 0) < settings.generation.mayDeclineBelow;
    this.prompt = {
      system: this.unsure ? `${instruction} If no fact answers it, reply none.` : instruction,
      example,
      user: [...options.map(optionLine), `Question: ${promptText(answer.question)}`].join('\n'),
    };
    const replies = options.map((_, index) => `"${index + 1}. " lead${index} names${index} "."`);
    this.grammar = [
      `root ::= ${[...replies, ...(this.unsure ? ['[Nn] "one" "."?'] : [])].join(' | ')}`,
      ...options.flatMap(({ leadIn }, index) => leadIn.rules(`lead${index}`)),
      ...options.flatMap(({ shown }, index) =>
        listRules(
          `names${index}`,
          shown.map(({ label }) => literal(`"${label}"`)),
        ),
      ),
    ].join('\n');
  }

  preview(output: string): string {
    const choice = this.choiceIn(withoutThoughts(output));
    return choice ? this.textOf(choice) : '';
  }

  finish(rawOutput: string): Reply {
    const output = withoutThoughts(rawOutput);
    const choice = this.choiceIn(output) ?? this.unquotedChoiceIn(output);
    const offered = this.prompt.user.toLowerCase();
    const strangers = quotesIn(output)
      .map(({ text }) => text)
      .filter(
        (text) =>
          !offered.includes(text.toLowerCase()) && !this.options.some(({ shown }) => withLabel(shown, text).length > 0),
      );
    if (!choice) {
      const declines = this.unsure && /^\W*none\b/i.test(output);
      return {
        answer: declines ? withNoChain(this.answer, this.settings.default.rivalAnswers) : null,
        usedPath: null,
        strangers,
      };
    }
    // The list is completed here, so that the text never holds less than the answer does.
    const { option } = choice;
    const named = [...new Set([...choice.named, ...option.shown.map(({ place }) => place)])];
    const more = option.total > named.length ? ` and ${(option.total - named.length).toLocaleString('en')} more` : '';
    const outcome = this.outcomeOf(option);
    const entries = entriesOf(outcome, option.chain);
    const citations = [...new Set(named.flatMap((place) => entries[place]!.paths))];
    const reordered = [
      ...named.map((place) => entries[place]!),
      ...entries.filter((_, place) => !named.includes(place)),
    ];
    const text = `${this.textOf({ ...choice, named })}${more}.`;
    const answers = entries === outcome.answers ? reordered : outcome.answers;
    return { answer: { ...outcome, answers, text, textSource: 'llm', citations }, usedPath: citations[0]!, strangers };
  }

  /** The options that the output may be about, and what follows its number. */
  private numbered(output: string): { candidates: ChainOption[]; rest: string; explicit: boolean } {
    const number = /^[\s*[(#]*(\d)(?:[.):\]*]+\s+|[.):\]*]*\s*$)/.exec(output);
    if (!number)
      return { candidates: /^[\s*]*none\b/i.test(output) ? [] : this.options, rest: output, explicit: false };
    const option = this.options[Number(number[1]) - 1];
    return { candidates: option ? [option] : [], rest: output.slice(number[0].length), explicit: true };
  }

  private choiceIn(output: string): Choice | null {
    const { candidates, rest } = this.numbered(output);
    const quotes = quotesIn(rest);
    for (const quote of quotes) {
      const option = candidates.find(({ shown }) => withLabel(shown, quote.text).length > 0);
      if (!option) continue;
      const places = quotes.flatMap(({ text, start }) =>
        start < quote.start ? [] : withLabel(option.shown, text).map(({ place }) => place),
      );
      const lead = rest.slice(0, quote.start).replaceAll('"', '').replace(/\s+/g, ' ');
      return {
        option,
        lead: option.leadIn.isFaithful(lead, option.total) ? lead : '',
        named: this.ordered(option, places),
      };
    }
    return null;
  }

  private unquotedChoiceIn(output: string): Choice | null {
    const { candidates, rest, explicit } = this.numbered(output);
    for (const option of candidates) {
      const named = namedIn(option.shown, rest).map(({ place }) => place);
      // The reply may have been cut off in its first name.
      if (named.length > 0 || (explicit && /^([^"]*"[^"]*)?$/.test(rest)))
        return { option, lead: '', named: this.ordered(option, named) };
    }
    return null;
  }

  private ordered({ shown }: ChainOption, places: number[]): number[] {
    return [...new Set(places)].map((place, index) => (this.unsure ? place : shown[index]!.place));
  }

  private outcomeOf({ chain }: ChainOption): GraphAnswer {
    if (!this.outcomes.has(chain))
      this.outcomes.set(chain, withChain(this.answer, chain, this.settings.default.rivalAnswers));
    return this.outcomes.get(chain)!;
  }

  private textOf({ option, lead, named }: Choice): string {
    const outcome = this.outcomeOf(option);
    const entries = entriesOf(outcome, option.chain);
    const names = named.map((place, index) => {
      const joint = index === 0 ? '' : index === option.total - 1 ? ' and ' : ', ';
      return joint + citedName(entries[place]!, entries[place]!.paths);
    });
    const opening = openingOf(outcome);
    const plainLead = opening ? 'The graph gives ' : `The ${option.total > 1 ? 'answers are' : 'answer is'} `;
    return opening + (lead ? `T${lead.slice(1)}` : plainLead) + names.join('');
  }
}

export function chainPlanner(answer: GraphAnswer, settings: PipelineSettings): ReplyPlanner {
  const options = chainOptions(answer, settings);
  return {
    most: options.length,
    plan: (size) => new ChainReply(answer, options.slice(0, size), settings),
  };
}
