import type { Answer } from '../api.js';

/** Whether the text says nothing that the list of answers does not. */
export function onlyListsNames({ text, textSource, answers }: Answer): boolean {
  if (textSource !== 'graph' || answers.length === 0) return false;
  let rest = text;
  for (const { name } of answers) {
    if (!rest.startsWith(name)) break;
    rest = rest.slice(name.length).replace(/^,? (and )?/, '');
  }
  return /^([\d,]+ more)?\.?$/.test(rest);
}
