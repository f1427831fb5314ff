import type { Query } from '../../api/plan.js';
import type { ValueType } from '../../api/schema.js';

// A menu lists the edits that fit at one place. It is made from the schema alone: the values and counts that need the
// graph are left as queries, for whoever serves the menu to run.

export interface Choice<Outcome> {
  label: string;
  detail?: string;
  section?: string;
  current?: boolean;
  removes?: boolean;
  /** A choice has an outcome, or opens another menu. */
  outcome?: Outcome;
  open?: () => Menu<Outcome>;
  /** Its rows say how much lies behind a choice that opens a menu. */
  probe?: Query;
}

/** A value of the graph, or one that was typed. An entity is its id. */
export type Value = string | number | boolean;

/** Stands for one choice for each value. */
export interface ValueSlot<Outcome> {
  type: ValueType;
  section?: string;
  /** Its first column has the values that are worth offering. */
  list: Query | null;
  /** The value is a bound, so round numbers across the list serve better than its own. */
  isBound?: boolean;
  current?: readonly Value[];
  outcome(value: Value): Outcome;
}

export interface Menu<Outcome> {
  choices: Choice<Outcome>[];
  values?: ValueSlot<Outcome>;
}

/** Puts the outcomes for a part into the whole that holds it. */
export function mapMenu<Part, Whole>({ choices, values }: Menu<Part>, place: (part: Part) => Whole): Menu<Whole> {
  return {
    choices: choices.map(({ outcome, open, ...choice }) => ({
      ...choice,
      outcome: outcome === undefined ? undefined : place(outcome),
      open: open && ((): Menu<Whole> => mapMenu(open(), place)),
    })),
    values: values && { ...values, outcome: (value) => place(values.outcome(value)) },
  };
}

export function withChoices<Outcome>(menu: Menu<Outcome>, ...choices: (Choice<Outcome> | false)[]): Menu<Outcome> {
  return { ...menu, choices: [...menu.choices, ...choices.filter((choice) => choice !== false)] };
}

export function removal<Outcome>(outcome: Outcome): Choice<Outcome> {
  return { label: 'Remove', removes: true, outcome };
}
