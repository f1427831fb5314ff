import type { SchemaType } from '../api/schema.js';

/** A type before its members have been counted. Its label may still clash with another's. */
export type TypeDraft = Omit<SchemaType, 'count' | 'samples'>;
