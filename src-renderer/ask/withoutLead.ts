import { capitalise } from '../lib/format.js';

/** A sentence without its opening words, where a heading has just said them. */
export function withoutLead(text: string, lead: string): string {
  const rest = text.startsWith(lead) && /^(?:[.:]\s+|\.?$)(.*)/s.exec(text.slice(lead.length));
  return rest ? capitalise(rest[1]!) : text;
}
