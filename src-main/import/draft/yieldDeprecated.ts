import { parseLiteral } from '../../text/meaning/literals.js';
import { owl, rdf } from '../../text/meaning/namespaces.js';
import { readableName } from '../../text/meaning/readableName.js';
import { spacedWords } from '../../text/meaning/relationName.js';
import { wordsOf } from '../../text/tokenize.js';
import { forEachTriple } from './draftTriples.js';
import { Declared, type GraphDraft } from './GraphDraft.js';

/** Whether a name is one that a deprecated node must give up, because a live node has it too. */
export type IsYielded = (node: number, name: string) => boolean;

export function yieldDeprecated(draft: GraphDraft): IsYielded | null {
  const deprecated = deprecatedNodes(draft);
  if (deprecated.size === 0) return null;
  const keysOf = (node: number): string[] => {
    const { name, aliases } = draft.labels.of(node);
    return [name ?? readableName(draft.nodes.texts.text(node)), ...aliases].map(lettersOf);
  };

  const contested = new Set([...deprecated].flatMap(keysOf));
  const live = new Set<string>();
  for (let node = 0; node < draft.nodes.size; node++) {
    if (deprecated.has(node) || draft.declaredAs(node) === Declared.literal) continue;
    for (const key of keysOf(node)) if (contested.has(key)) live.add(key);
  }
  return (node, name) => deprecated.has(node) && live.has(lettersOf(name));
}

/** As in the name index, where spaces do not count. */
function lettersOf(name: string): string {
  return wordsOf(name).join('');
}

function deprecatedNodes(draft: GraphDraft): Set<number> {
  const deprecated = new Set<number>();
  const says = (words: RegExp) => (id: string) => words.test(spacedWords(id).toLowerCase());
  forEachTriple(draft, says(/^(is )?(deprecated|obsolete)$/), ({ head, tail }) => {
    const id = draft.nodes.texts.text(tail);
    if (/^(true|yes|1)$/i.test(parseLiteral(id)?.value ?? id)) deprecated.add(head);
  });
  forEachTriple(draft, says(/^(superseded by|term replaced by)$/), ({ head }) => deprecated.add(head));

  const classes = ['DeprecatedClass', 'DeprecatedProperty'].map((name) => draft.nodes.find(owl + name));
  if (classes.some((node) => node >= 0))
    forEachTriple(draft, `${rdf}type`, ({ head, tail }) => classes.includes(tail) && deprecated.add(head));
  return deprecated;
}
