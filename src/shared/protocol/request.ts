import type { z } from 'zod'

/** One thing that a workspace can be asked: the schema of its input, and the type of its reply. */
export interface Request<Input extends z.ZodType = z.ZodType, Reply = unknown> {
  input: Input
  /** Never set: it only carries the type. */
  reply?: () => Reply
}

/** `request(schema)` has no reply; `request(schema).replies<T>()` has one. */
export function request<Input extends z.ZodType>(
  input: Input,
): Request<Input, void> & { replies<Reply>(): Request<Input, Reply> } {
  return { input, replies: () => ({ input }) }
}
