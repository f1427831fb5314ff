import type { GraphAnswer } from '../../api/answer.js';
import type { PipelineSettings } from '../../api/pipelineSettings.js';
import type { Prompt } from '../../inference/TextGenerator.js';
import { type ChainOption, chainOptions, entriesOf, withChain, withNoChain } from './chainOptions.js';
import { namedIn, quotesIn, withLabel, withoutThoughts } from './findNames.js';
import { listRules, literal } from './gbnf.js';
import { LeadIn } from './LeadIn.js';
import { citedName, labelOf, promptText } from './promptText.js';
import type { Reply, ReplyPlan, ReplyPlanner } from './ReplyPlan.js';

const instruction =
  'Pick the numbered fact that answers the question. Reply with its number, then one short sentence that ends with the answers, each in double quotes.';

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
function openingOf({ kind, count, verdict }: GraphAnswer): string {
  if (kind === 'count') return `The count is ${count?.toLocaleString('en')}. `;
  return kind === 'yes-no' ? (verdict ? 'Yes. ' : 'No. ') : '';
}

/** The `default` preset's call: choose a chain, or none, and word its answers. The output is `2. Lead-in "A", "B".` */
class ChainReply implements ReplyPlan {
  readonly prompt: Prompt;
  readonly grammar: string;
  private readonly leadIn: LeadIn;
  private readonly mayDecline: boolean;
  private readonly outcomes = new Map<number, GraphAnswer>();

  constructor(
    private readonly answer: GraphAnswer,
    private readonly options: ChainOption[],
    private readonly settings: PipelineSettings,
    private readonly constrained: boolean,
  ) {
    const branches = options.flatMap(({ chain }) => answer.chains[chain]!.branches);
    const relations = branches.flatMap(({ steps }) => steps.map(({ name }) => name));
    this.leadIn = new LeadIn(
      [answer.question, ...relations],
      [...new Set(branches.map(({ topic }) => labelOf(topic)))],
    );
    this.mayDecline = (answer.confidence ?? 0) < settings.generation.mayDeclineBelow;
    this.prompt = {
      system: this.mayDecline ? `${instruction} If no fact answers it, reply none.` : instruction,
      example,
      user: [...options.map(optionLine), `Question: ${promptText(answer.question)}`].join('\n'),
    };
    const replies = options.map((_, index) => `"${index + 1}. " lead names${index} "."`);
    this.grammar = [
      `root ::= ${[...replies, ...(this.mayDecline ? ['[Nn] "one" "."?'] : [])].join(' | ')}`,
      ...this.leadIn.rules(),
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
    const offered = `${this.prompt.user}\n`.toLowerCase();
    const strangers = quotesIn(output)
      .map(({ text }) => text)
      .filter(
        (text) =>
          !offered.includes(text.toLowerCase()) && !this.options.some(({ shown }) => withLabel(shown, text).length > 0),
      );
    if (!choice) {
      const declines = this.mayDecline && /^\W*none\b/i.test(output);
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
    const citations = named.map((place) => entries[place]!.paths[0]!);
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
    const number = /^[\s*[(#]*(\d+)(?:[.):\]*]+\s+|[.):\]*]*\s*$)/.exec(output);
    if (!number) return { candidates: /^\W*none\b/i.test(output) ? [] : this.options, rest: output, explicit: false };
    const option = this.options[Number(number[1]) - 1];
    return { candidates: option ? [option] : [], rest: output.slice(number[0].length), explicit: true };
  }

  private choiceIn(output: string): Choice | null {
    const { candidates, rest, explicit } = this.numbered(output);
    const quotes = quotesIn(rest);
    for (const quote of quotes) {
      const option = candidates.find(({ shown }) => withLabel(shown, quote.text).length > 0);
      if (!option) continue;
      const places = quotes.flatMap(({ text, start }) =>
        start < quote.start ? [] : withLabel(option.shown, text).map(({ place }) => place),
      );
      const lead = rest.slice(0, quote.start).replaceAll('"', '').replace(/\s+/g, ' ');
      const usable = this.constrained || (lead.endsWith(' ') && this.leadIn.allows(lead));
      return { option, lead: usable ? lead : '', named: [...new Set(places)] };
    }
    // Under the grammar, each finished word is safe to show before any answer has come.
    if (!this.constrained || !explicit || !candidates[0]) return null;
    const words = rest.split('"')[0]!;
    return { option: candidates[0], lead: words.slice(0, words.lastIndexOf(' ') + 1), named: [] };
  }

  private unquotedChoiceIn(output: string): Choice | null {
    const { candidates, rest, explicit } = this.numbered(output);
    for (const option of candidates) {
      const named = namedIn(option.shown, rest).map(({ place }) => place);
      if (named.length > 0 || (explicit && rest === '')) return { option, lead: '', named };
    }
    return null;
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
      return joint + citedName(entries[place]!, entries[place]!.paths[0]!);
    });
    const plainLead =
      named.length === 0
        ? ''
        : outcome.kind === 'list'
          ? `The ${option.total > 1 ? 'answers are' : 'answer is'} `
          : 'The graph has ';
    const sentence = lead.replace(/^[a-z](?=[a-z]*\s)/, (letter) => letter.toUpperCase()) || plainLead;
    return openingOf(outcome) + sentence + names.join('');
  }
}

export function chainPlanner(answer: GraphAnswer, settings: PipelineSettings, constrained: boolean): ReplyPlanner {
  const options = chainOptions(answer, settings.generation);
  return {
    most: options.length,
    plan: (size) => new ChainReply(answer, options.slice(0, size), settings, constrained),
  };
}
