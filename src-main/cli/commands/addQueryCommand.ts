import { type Command, Option } from 'commander';
import { FragError } from '../../api/FragError.js';
import type { Plan } from '../../api/plan.js';
import type { SettingChanges } from '../../api/settings.js';
import { readStandardInput } from '../input.js';
import { graphOption, type InGraph, limitOption, setOption } from '../options.js';
import type { Session } from '../Session.js';
import { type AnswerDetail, answerDetails, headline } from '../views/answerView.js';

interface QueryFlags extends InGraph, AnswerDetail {
  plan?: boolean;
  limit?: number;
  set?: SettingChanges;
  history: boolean;
}

const examples = `
Examples:
  frag query "MATCH (m:Movie) WHERE m.released > 2000 RETURN m.title ORDER BY m.released"
  frag query - --limit 100000 --json < query.cypher
  frag ask "Who directed Alien?" --json | jq .reading.plan | frag query --plan -`;

function parsePlan(text: string): Plan {
  try {
    return JSON.parse(text) as Plan;
  } catch (cause) {
    throw new FragError('invalid-input', `With --plan the query must be JSON. ${(cause as Error).message}`, { cause });
  }
}

async function query(session: Session, typed: string, flags: QueryFlags): Promise<void> {
  const text = typed === '-' ? await readStandardInput(session.terminal) : typed;
  const given = flags.plan ? { plan: parsePlan(text) } : { cypher: text };
  const graph = await session.chooseGraph(flags.graph);
  const options = { maxRows: flags.limit, settings: flags.set, remember: flags.history };
  await session.show(await session.call('query', { graph, ...given, ...options }), (answer, style) => [
    headline(answer, style),
    ...answerDetails(answer, style, { ...flags, all: flags.all || flags.limit !== undefined }),
  ]);
}

export function addQueryCommand(program: Command, session: Session): void {
  program
    .command('query')
    .summary('Run read-only Cypher, with the facts behind each row')
    .description('Run read-only Cypher, with the facts behind each row. `frag schema` lists the labels to use.')
    .argument('<cypher>', 'the query, or - to read it from standard input')
    .addOption(graphOption())
    .addOption(new Option('--plan', "the query is a plan in JSON, as in an answer's reading"))
    .addOption(limitOption('most rows to give (default: the pipeline.default.maxAnswers setting)'))
    .addOption(setOption())
    .option('--explain', 'show the Cypher as it was understood, and the timings')
    .option('--all', 'show every row and path')
    .option('--no-history', 'keep the query out of the history')
    .addHelpText('after', examples)
    .action((text: string, flags: QueryFlags) => query(session, text, flags));
}
