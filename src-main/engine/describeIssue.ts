import type { z } from 'zod';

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
    case 'invalid_union':
      return issue.discriminator ? 'is none of the kinds that can stand there' : 'has a value that it cannot take';
    case 'too_big':
      return bound(issue.origin, issue.maximum, issue.inclusive === false ? 'less than' : 'at most');
    case 'too_small':
      return bound(issue.origin, issue.minimum, issue.inclusive === false ? 'more than' : 'at least');
    default:
      return 'has a value that it cannot take';
  }
}

/** A sentence that names the field and what it must be. Zod uses it where the schema has no message of its own. */
export function describeIssue(issue: z.core.$ZodRawIssue): string {
  const field = issue.path?.length ? `"${issue.path.join('.')}"` : 'The input';
  return `${field} ${requirement(issue)}.`;
}
