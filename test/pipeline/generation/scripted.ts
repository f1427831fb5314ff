import { expect } from 'vitest';
import { graphAnswer } from '../../../src-main/api/answer.js';
import { generateReply } from '../../../src-main/pipeline/generation/generateReply.js';
import { settings as defaults } from './retrieved.js';

/** A generator that writes a given output a character at a time, and counts a word as a token. */
export function scripted(output, contextTokens = 4096) {
  const requests = [];
  return {
    name: 'scripted',
    sentTo: null,
    requests,
    measure: async ({ user }) => ({ promptTokens: user.split(/\s+/).length, contextTokens }),
    async generate(request, { onText } = {}) {
      requests.push(request);
      const text = typeof output === 'function' ? output(request) : output;
      for (const character of text) onText?.(character);
      return { text, device: 'CPU', promptTokens: null, replyTokens: null };
    },
  };
}

/** Generates, and checks what must hold of every reply, whatever the model wrote. */
export async function checkedReply(retrieved, generator, settings = defaults) {
  const pieces = [];
  const answer = graphAnswer.parse(
    await generateReply(retrieved, generator, settings, { onText: (text) => pieces.push(text) }),
  );
  const known = retrieved.paths.map(({ text }) => text);
  for (const { text } of answer.paths) expect(known).toContain(text);
  for (const { id, paths } of answer.answers) {
    expect(answer.paths[paths[0]].nodes.map((node) => node.id)).toContain(id);
  }
  if (answer.textSource === 'llm') {
    expect(pieces.join('')).toBe(answer.text);
    const cited = Array.from(answer.text.matchAll(/\[(\d+)\]/g), ([, number]) => number - 1);
    expect([...new Set(cited)]).toEqual(answer.citations);
    for (const path of cited) expect(answer.paths[path]).toBeDefined();
  }
  return { ...answer, names: answer.answers.map(({ name }) => name), pieces };
}
