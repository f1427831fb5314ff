import { literalName } from '../../text/meaning/literals.js';
import { defaultRelationNames } from '../../text/meaning/relationName.js';
import { wikidataEntityNamespace } from '../../text/meaning/wikidata.js';
import { literalOf } from '../../text/values/literalOf.js';
import { convertUnit, unitNamed } from '../../text/values/units.js';
import { valueOf } from '../../text/values/valueOf.js';
import { replaceTails } from './draftTriples.js';
import { Declared, type GraphDraft } from './GraphDraft.js';

/** Puts each relation's numbers into its commonest unit, so that 600 ft is less than 300 m. They show as before. */
export function unifyUnits(draft: GraphDraft, samples: number[][]): void {
  const rules = new Map<number, (tail: number) => number>();
  samples.forEach((sample, relation) => {
    const common = commonest(sample.flatMap((tail) => quantityOf(draft, tail)?.unit ?? []));
    if (common === undefined) return;
    let warned = false;
    rules.set(relation, (tail) => {
      const quantity = quantityOf(draft, tail);
      if (!quantity) return tail;
      const converted = convertUnit(quantity.number, quantity.unit, common);
      if (converted === null && !warned) {
        const { name } = defaultRelationNames(draft.relations.texts.text(relation));
        draft.warn(`${name}: it mixes ${common} and ${quantity.unit}, which are compared and added as bare numbers.`);
        warned = true;
      }
      const unit = converted === null ? quantity.unit : common;
      if (unit === quantity.givenUnit) return tail;
      const shown = literalName(draft.nodes.texts.text(tail));
      const written = Number.isNaN(Number(shown)) ? shown : `${shown} ${quantity.unit}`;
      return draft.literal(literalOf({ type: 'number', number: converted ?? quantity.number, unit }, written));
    });
  });
  replaceTails(draft, rules);
}

function quantityOf(draft: GraphDraft, node: number): { number: number; unit: string; givenUnit: string } | null {
  if (draft.declaredAs(node) !== Declared.literal) return null;
  const value = valueOf(draft.nodes.texts.text(node));
  if (value.type !== 'number' || value.unit === undefined) return null;
  const name = unitNamed(value.unit) ? value.unit : (itemName(draft, value.unit) ?? value.unit);
  return { number: value.number, unit: unitNamed(name)?.symbol ?? name, givenUnit: value.unit };
}

/** Wikidata gives a unit as an item, which the same dump may name. */
function itemName(draft: GraphDraft, item: string): string | undefined {
  if (!/^Q\d+$/.test(item)) return undefined;
  const nodes = [item, wikidataEntityNamespace + item].map((id) => draft.nodes.find(id));
  return nodes.flatMap((node) => draft.labels.of(node).name ?? [])[0];
}

/** Of equally common units the SI one, and then the first by its spelling, whatever the order of the file. */
function commonest(units: string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const unit of units.sort()) counts.set(unit, (counts.get(unit) ?? 0) + 1);
  const isSi = (unit: string): number => Number(unitNamed(unit)?.size === 1);
  return [...counts].sort((a, b) => b[1] - a[1] || isSi(b[0]) - isSi(a[0]))[0]?.[0];
}
