/** Text as a GBNF literal. Everything but plain ASCII is escaped, so no name can become syntax. */
export function literal(text: string): string {
  const escape = (character: string): string => `\\U${character.codePointAt(0)!.toString(16).padStart(8, '0')}`;
  return `"${text.replace(/[^\w .,:'()[\]-]/gu, escape)}"`;
}

export function oneOf(choices: string[]): string {
  return `(${choices.join(' | ')})`;
}

/**
 * Rules for a list of the items: any one first, then others in their order. A model that loops can thus repeat one
 * item at most.
 */
export function listRules(name: string, items: string[]): string[] {
  const names = items.map((_, index) => `${name}-${index}`);
  const rest = items.length > 1 ? names.map((item) => `(", " ${item})?`) : [];
  return [
    `${name} ::= ${[oneOf(names), ...rest].join(' ')}`,
    ...items.map((item, index) => `${names[index]} ::= ${item}`),
  ];
}
