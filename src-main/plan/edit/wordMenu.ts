import type { Term } from '../../api/schema.js';
import { parseEndRelation } from '../../graph/edgeNodes.js';
import { conditionsOn } from './conditionMenus.js';
import { type Choice, mapMenu, type Menu } from './Menu.js';
import type { Outlook } from './Outlook.js';
import { listOf } from './reshape.js';

/** What a word can be taught to mean. */
export function wordMenu(word: string, outlook: Outlook): Menu<Term> {
  const { types, properties } = outlook.schema;
  const synonyms = [word];
  const relations = new Map(
    properties.toSorted((a, b) => a.facts - b.facts).map((property) => [property.relation, property]),
  );
  const ofType = types.map(({ id, name }): Choice<Term> => ({
    label: name,
    outcome: { kind: 'type', type: id, synonyms },
  }));
  const ofProperty = [...relations.values()]
    .filter(({ relation }) => !parseEndRelation(relation))
    .sort((a, b) => b.facts - a.facts)
    .map(({ relation, name, owner }): Choice<Term> => ({
      label: name,
      detail: outlook.typeName(owner),
      outcome: { kind: 'property', relation, synonyms },
    }));
  const ofCondition = types.map(({ id, name }): Choice<Term> => {
    const conditions = (): Choice<Term>[] =>
      mapMenu({ choices: conditionsOn(listOf({ name: 'it', type: id }), 'it', outlook) }, (condition): Term => ({
        kind: 'condition',
        word,
        type: id,
        condition,
      })).choices;
    return { label: name, open: () => ({ choices: conditions() }) };
  });
  const ofValue: Menu<Term> = {
    choices: [],
    values: { type: 'entity', list: null, outcome: (id) => ({ kind: 'value', value: String(id), synonyms }) },
  };
  return {
    choices: [
      { label: 'A property or relation', open: () => ({ choices: ofProperty }) },
      { label: 'A kind of thing', open: () => ({ choices: ofType }) },
      { label: 'One thing', detail: 'another name for it', open: () => ofValue },
      { label: 'A condition', detail: 'as “major” is for a city', open: () => ({ choices: ofCondition }) },
    ],
  };
}
