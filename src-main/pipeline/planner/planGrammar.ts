import type { SchemaProperty, SchemaType } from '../../api/schema.js';
import { literal, oneOf } from '../generation/gbnf.js';
import { nameText, stringText } from './cypherText.js';
import { commonRules, type Step, TypeRules } from './TypeRules.js';
import type { SchemaPart } from './SchemaPart.js';

/** What else a reply may be. */
export interface Offers {
  readings: number;
  sentences: number;
  /** The entities that may be described or connected. */
  names: string[];
}

/** A node of the pattern, and the type of the relationship before it if that has properties. */
interface Place {
  type: SchemaType | undefined;
  edge?: SchemaType;
}

const nodeVariables = ['a', 'b', 'c', 'd'];
const edgeVariables = ['', 'r', 's', 't'];
/** Bounds the grammar's size. Shorter paths, and those among the types that matter most, come first. */
const mostPaths = 160;

/**
 * A GBNF grammar that admits only replies which are valid on this part of a schema. A grammar has no memory, so each
 * sequence of types that a path can take gets rules of its own, which know its variables.
 */
export function planGrammar(part: SchemaPart, offers: Offers): string {
  const types = new TypeRules(part);
  const rules: string[] = [];
  const paths = new Map<string, string>();
  const waiting: [string, Place[]][] = [];
  const pathRule = (places: Place[]): string | undefined => {
    const key = JSON.stringify(places.map(({ type, edge }) => [type?.id, edge?.id]));
    if (!paths.has(key) && (paths.size < mostPaths || places.length === 1)) {
      paths.set(key, `p${paths.size}`);
      waiting.push([paths.get(key)!, places]);
    }
    return paths.get(key);
  };

  const starts = [...part.things, undefined].map((type) => `${types.node('a', type)} ${pathRule([{ type }])}`);
  for (const [name, places] of waiting) {
    const steps = places.length < nodeVariables.length ? types.stepsFrom(places.at(-1)!.type) : [];
    const onward = steps.flatMap((step) => {
      const edge = part.edgeTypeOf(step.link);
      return (edge ? [edge, undefined] : [undefined]).flatMap((used) => {
        const next = pathRule([...places, { type: step.to, edge: used }]);
        const variable = used ? edgeVariables[places.length]! : '';
        return next ? `${arrow(step, variable)} ${types.node(nodeVariables[places.length]!, step.to)} ${next}` : [];
      });
    });
    rules.push(...endingRules(name, places, onward, types));
  }

  const numbers = (count: number): string => oneOf(Array.from({ length: count }, (_, at) => `"${at + 1}"`));
  const name = oneOf(offers.names.map((text) => literal(`{name: ${stringText(text)}}`)));
  const replies = [
    `"MATCH " ${oneOf(starts)}`,
    offers.readings > 0 && `"READING " ${numbers(offers.readings)}`,
    offers.names.length > 0 && `"MATCH (a " ${name} ")-[r]-(b) RETURN r, b"`,
    offers.names.length > 1 && `"MATCH p = shortestPath((a " ${name} ")-[*]-(b " ${name} ")) RETURN p"`,
    offers.sentences > 0 && `"ANSWER:" (" " said (" [" ${numbers(offers.sentences)} "]"){1,3} "."){1,3}`,
    '"CALL db.schema.visualization()"',
    '"MISSING: " lack',
  ];
  return [
    `root ::= ${replies.filter(Boolean).join(' | ')}`,
    String.raw`said ::= [^\x00-\x20\[\]] [^\x00-\x1f\[\]]{0,240}`,
    String.raw`lack ::= [^\x00-\x20] [^\x00-\x1f]{0,50}`,
    ...commonRules,
    ...rules,
    ...types.rules,
  ].join('\n');

  function arrow({ link, inverse }: Step, variable: string): string {
    const repeat = variable === '' && mayRepeat(link) ? '"*"?' : '';
    const label = literal(`${inverse ? '<' : ''}-[${variable}:${nameText(link.label)}`);
    return `${label} ${repeat} ${inverse ? '"]-"' : '"]->"'}`;
  }
}

function mayRepeat({ transitive, targets, owner }: SchemaProperty): boolean {
  return transitive || targets.includes(owner);
}

/** All that may follow a path: another step, or its conditions and what it returns. */
function endingRules(name: string, places: Place[], onward: string[], types: TypeRules): string[] {
  const nodes = places.map(({ type }, at) => types.of(nodeVariables[at]!, type));
  const all = [...nodes, ...places.flatMap(({ edge }, at) => (edge ? [types.of(edgeVariables[at]!, edge)] : []))];
  const [test, value, total] = ['test', 'value', 'total'].map((kind) => `${name}-${kind}`);
  const grouped = (keys: string, key: string): string =>
    `${keys} ", " ${total} " AS n" having? " RETURN " ${some(`(${key} | "n")`, 3)} (" ORDER BY " (${key} | "n") way cut?)?`;
  const endings = [
    `" RETURN " "DISTINCT "? ${some(value!, 5)} (" ORDER BY " ${value} way (", " ${value} way)?)? cut?`,
    `" RETURN " (${value} ", "){0,3} ${some(total!, 3)} (", " ${value})? (" ORDER BY " ${total} way cut?)?`,
    `" RETURN count(*) > 0"`,
    `" WITH " ${oneOf([
      ...nodes.map((rules, at) => grouped(`"${nodeVariables[at]}"`, rules.value)),
      grouped(`${value} " AS k"`, '"k"'),
    ])}`,
  ];
  return [
    `${name} ::= ${[...onward, `(" WHERE " ${name}-either (join ${name}-either){0,3})? ${oneOf(endings)}`].join(' | ')}`,
    `${name}-either ::= ${test} | "(" ${test} " OR " ${test} ")"`,
    `${test} ::= ${all.map((rules) => rules.test).join(' | ')}`,
    `${value} ::= ${all.map((rules) => rules.value).join(' | ')}`,
    `${total} ::= "count(*)" | ${all.map((rules) => rules.total).join(' | ')}`,
  ];
}

function some(item: string, more: number): string {
  return `${item} (", " ${item}){0,${more}}`;
}
