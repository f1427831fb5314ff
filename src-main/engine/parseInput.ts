import type { z } from 'zod';
import { type CallName, contract, type ParsedInput } from '../api/contract.js';
import { FragError } from '../api/FragError.js';

const listedProblems = 3;

const typeNames: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  record: 'an object',
};

function bound(origin: string, limit: unknown, words: string): string {
  if (origin === 'string') return `must have ${words} ${String(limit)} characters`;
  return origin === 'array' ? `must hold ${words} ${String(limit)} items` : `must be ${words} ${String(limit)}`;
}

/** Never quotes the value, which may be a secret or a megabyte long. */
function requirement(issue: z.core.$ZodRawIssue): string {
  if (issue.input === undefined) return 'is missing';
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${typeNames[issue.expected] ?? issue.expected}`;
    case 'invalid_value':
      return `must be one of ${issue.values.map(String).join(', ')}`;
    case 'too_big':
      return bound(issue.origin, issue.maximum, issue.inclusive === false ? 'less than' : 'at most');
    case 'too_small':
      return bound(issue.origin, issue.minimum, issue.inclusive === false ? 'more than' : 'at least');
    case 'invalid_format':
      return issue.format === 'url' ? 'must be an address that starts with http:// or https://' : 'has the wrong form';
    default:
      return 'has a value that it cannot take';
  }
}

/** Used only where the schema has no message of its own. */
function describeIssue(issue: z.core.$ZodRawIssue): string {
  const field = issue.path?.length ? `"${issue.path.join('.')}"` : 'The input';
  return `${field} ${requirement(issue)}.`;
}

// A misspelt option would otherwise be dropped without a word, and its default used.
function refuseUnknownFields(name: CallName, input: object): void {
  const { shape } = contract[name].input;
  const unknown = Object.entries(input).find(([key, value]) => value !== undefined && !Object.hasOwn(shape, key));
  if (!unknown) return;
  const known = Object.keys(shape).join(', ') || 'nothing';
  throw new FragError('invalid-input', `${name} has no field "${unknown[0].slice(0, 100)}". It takes: ${known}.`);
}

export function parseInput<Name extends CallName>(name: Name, input: unknown): ParsedInput<Name> {
  const given = input ?? {};
  if (typeof given === 'object' && !Array.isArray(given)) refuseUnknownFields(name, given);
  const parsed = contract[name].input.safeParse(given, { error: describeIssue });
  if (parsed.success) return parsed.data as ParsedInput<Name>;
  const problems = [...new Set(parsed.error.issues.map(({ message }) => message))];
  throw new FragError('invalid-input', problems.slice(0, listedProblems).join(' '));
}
