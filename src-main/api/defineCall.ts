import { z } from 'zod';

export interface CallDefinition<
  Input extends z.ZodType = z.ZodType,
  Output extends z.ZodType = z.ZodType,
  Event extends z.ZodType = z.ZodType,
> {
  summary: string;
  input: Input;
  output: Output;
  /** What the call reports while it runs. */
  event: Event;
}

export function defineCall<Input extends z.ZodType, Output extends z.ZodType, Event extends z.ZodType = z.ZodNever>(
  definition: Omit<CallDefinition<Input, Output, Event>, 'event'> & { event?: Event },
): CallDefinition<Input, Output, Event> {
  return { event: z.never() as z.ZodType as Event, ...definition };
}
