import type { Label, LabelContent } from '../api.js';

/** What a label says, without what the store gave it. */
export function contentOf(label: Label): LabelContent {
  const content: LabelContent & Partial<Label> = { ...label };
  delete content.id;
  delete content.createdAt;
  return content;
}
