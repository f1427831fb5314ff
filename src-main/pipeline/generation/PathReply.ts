import type { AnswerEntry, EvidencePath, GraphAnswer } from '../../api/answer.js';
import type { NodeRef } from '../../api/common.js';
import type { Prompt } from '../../inference/TextGenerator.js';
import { pathOf } from '../../graph/describePath.js';
import { replyOf } from '../reply/replyOf.js';
import { namedIn, quotesIn, withLabel, plainQuotes } from './findNames.js';
import { listRules, literal, oneOf } from './gbnf.js';
import { citedName, labelOf, promptText, shortened } from './promptText.js';
import type { Reply, ReplyForm, ReplyForms } from './ReplyForm.js';

const instruction =
  'Answer the question from the numbered paths of a knowledge graph. List every answer, the surest first. Write each in double quotes, followed by the number of the path that shows it, like "Name" [3].';

/** A node that a path offers as an answer. */
interface Offer {
  label: string;
  node: NodeRef;
  path: number;
}

function pathLine({ nodes, steps }: EvidencePath, index: number): string {
  const plainNodes = nodes.map((node) => ({ ...node, name: labelOf(node) }));
  const plainSteps = steps.map((step) => ({ ...step, name: shortened(promptText(step.name), 200) }));
  return `[${index + 1}] ${pathOf(plainNodes, plainSteps).text}`;
}

function offersOf({ nodes }: EvidencePath, path: number): Offer[] {
  return nodes.slice(1).flatMap((node) => (node.kind === 'nameless' ? [] : { label: labelOf(node), node, path }));
}

/** The `paper` preset's call: answer from the top paths, with no example. The output is `"A" [1], "B" [4]`. */
class PathReply implements ReplyForm {
  readonly prompt: Prompt;
  readonly grammar: string;
  private readonly offers: Offer[];

  constructor(
    private readonly answer: GraphAnswer,
    size: number,
  ) {
    const paths = answer.paths.slice(0, size);
    this.offers = paths.flatMap(offersOf);
    this.prompt = {
      system: instruction,
      user: [...paths.map(pathLine), `Question: ${promptText(answer.question)}`].join('\n'),
    };
    const items = [...new Set(this.offers.map(({ label }) => label))].map((label) => {
      const numbers = new Set(withLabel(this.offers, label).map(({ path }) => `"${path + 1}"`));
      return `${literal(`"${label}" [`)} ${oneOf([...numbers])} "]"`;
    });
    this.grammar = ['root ::= names "."?', ...listRules('names', items)].join('\n');
  }

  preview(output: string): string {
    return textOf(this.read(plainQuotes(output), false).cited);
  }

  finish(rawOutput: string): Reply {
    const output = plainQuotes(rawOutput);
    const { cited, strangers } = this.read(output, true);
    if (quotesIn(output).length === 0) cited.push(...namedIn(this.offers, output.replace(/\[\d+\]/g, '')));
    if (cited.length === 0) return { answer: null, usedPath: null, strangers };
    const answers = cited.map(({ node, path }): AnswerEntry => {
      const others = this.offers.filter((offer) => offer.node.id === node.id).map((offer) => offer.path);
      return { ...node, score: this.answer.paths[path]!.score, paths: [...new Set([path, ...others])] };
    });
    const { kind, count } = replyOf(this.answer.kind === 'count' ? 'how many' : 'what', answers, answers.length, null);
    const answer: GraphAnswer = {
      ...this.answer,
      kind,
      count,
      answers,
      answerCount: answers.length,
      text: `${textOf(cited)}.${count === answers.length ? ` The count is ${count}.` : ''}`,
      textSource: 'llm',
      citations: [...new Set(cited.map(({ path }) => path))],
    };
    return { answer, usedPath: cited[0]!.path, strangers };
  }

  /** A name counts once its citation has come, or can no longer come. A wrong citation gives way to a true one. */
  private read(output: string, finished: boolean): { cited: Offer[]; strangers: string[] } {
    const cited = new Map<string, Offer>();
    const strangers: string[] = [];
    for (const { text, end } of quotesIn(output)) {
      const after = output.slice(end);
      if (!finished && /^\s*(\[\d*)?$/.test(after)) break;
      const number = Number(/^\s*\[(\d+)/.exec(after)?.[1]);
      const offers = withLabel(this.offers, text);
      const offer = offers.find(({ path }) => path === number - 1) ?? offers[0];
      if (offer && !cited.has(offer.node.id)) cited.set(offer.node.id, offer);
      if (!offer && !this.prompt.user.toLowerCase().includes(text.toLowerCase())) strangers.push(text);
    }
    return { cited: [...cited.values()], strangers };
  }
}

function textOf(cited: Offer[]): string {
  return cited.map(({ node, path }) => citedName(node, [path])).join(', ');
}

export function pathForms(answer: GraphAnswer): ReplyForms {
  const usable = answer.paths[0] !== undefined && offersOf(answer.paths[0], 0).length > 0;
  return { most: usable ? answer.paths.length : 0, form: (size) => new PathReply(answer, size) };
}
