/** An object that never changes, and keeps what has been worked out from it. */
export interface KeepsDerived<Results> {
  /** Reach it through `derivedOf`. */
  readonly derived?: Partial<Results>
}

/**
 * The results that an object keeps. The property is not enumerable, so a copy with other contents does not inherit
 * them, and they are not sent to other threads.
 */
export function derivedOf<Results>(owner: KeepsDerived<Results>): Partial<Results> {
  if (!owner.derived) Object.defineProperty(owner, 'derived', { value: {} })
  return owner.derived!
}
