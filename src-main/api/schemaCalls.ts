import { z } from 'zod';
import { inGraph, progress } from './common.js';
import { defineCall } from './defineCall.js';
import { schema, term } from './schema.js';

/** `previous` is the entry that was there before, with which the change can be undone. */
const change = z.object({ term, previous: term.nullable() });

export const schemaCalls = {
  'schema.get': defineCall({
    summary: "Show a graph's types and their properties, with the user's vocabulary.",
    input: inGraph,
    output: schema,
  }),
  'schema.typesOf': defineCall({
    summary: 'Tell the types of some entities, by id: for each, the smallest type first.',
    input: inGraph.extend({ entities: z.array(z.string()).max(5000) }),
    output: z.array(z.array(z.string())),
  }),
  'schema.addTerm': defineCall({
    summary: 'Add a name or synonyms for a type, property or value, or a word that a condition defines.',
    input: inGraph.extend({
      term,
      /** Drop the words that the subject had in the vocabulary. */
      replace: z.boolean().default(false),
    }),
    output: change,
  }),
  'schema.define': defineCall({
    summary: 'Define a word, such as "major", by a condition in Cypher on the members of a type.',
    input: inGraph.extend({
      word: z.string().trim().min(1, 'Give the word.').max(200),
      /** The id of a type. */
      type: z.string(),
      /** What follows WHERE, with `it` for the member: `it.population > 150000`. */
      where: z.string().trim().min(1, 'Give the condition.').max(10_000),
    }),
    output: change,
  }),
  'schema.draftVocabulary': defineCall({
    summary: 'Have a language model propose names and synonyms. Nothing is stored: add those that you accept.',
    input: inGraph.extend({
      /** A GGUF file or a model's name. Default: the chosen generator. */
      llm: z.string().optional(),
    }),
    output: z.object({
      terms: z.array(term),
      model: z.string(),
      sentTo: z.array(z.string()),
      warnings: z.array(z.string()),
    }),
    event: progress,
  }),
  'schema.removeTerm': defineCall({
    summary: "Remove the vocabulary's entry that has the same subject as this one.",
    input: inGraph.extend({ term }),
    output: change,
  }),
};
