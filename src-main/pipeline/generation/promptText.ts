import type { NodeRef } from '../../api/common.js';

const standIns: Record<string, string> = { '[': '(', ']': ')', '<': '‹', '>': '›' };
const longestLabel = 80;

/**
 * A user's text as one line of a prompt. It keeps no quote, bracket or line break with which to pose as other
 * evidence, a citation or a model's control token, and nothing that a tokenizer would alter.
 */
export function promptText(text: string): string {
  return text
    .replace(/[\s\p{C}\uFFFD▁]+/gu, ' ')
    .replace(/["“”]/g, "'")
    .replace(/[[\]<>]/g, (character) => standIns[character]!)
    .trim();
}

export function shortened(text: string, longest: number): string {
  if (text.length <= longest) return text;
  return `${text.slice(0, longest - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** What a model reads, and must write, for a node. */
export function labelOf({ name, id }: NodeRef): string {
  return shortened(promptText(name) || promptText(id) || '?', longestLabel);
}

/** A node as the user reads it in a reply, where only a citation may look like one. */
export function citedName({ name }: Pick<NodeRef, 'name'>, paths: number[]): string {
  return [name.replace(/\[(\s*\d[\d\s,]*)\]/g, '($1)'), ...paths.map((path) => `[${path + 1}]`)].join(' ');
}
