function mix(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x21f0aaad)
  value = Math.imul(value ^ (value >>> 15), 0x735a2d97)
  return value ^ (value >>> 15)
}

/** The state from which a stream starts. Each list of keys gives a stream of its own. */
export function streamOf(...keys: number[]): number {
  return keys.reduce((state, key) => mix(mix(state + 0x9e3779b9) ^ key) ^ Math.floor(key / 2 ** 32), 0)
}

/** A seeded stream of numbers (SplitMix32). */
export class Random {
  // In a typed array, because a field beyond 31 bits would be boxed on each draw where V8 compresses pointers.
  private readonly state = new Int32Array(1)

  constructor(...keys: number[]) {
    this.state[0] = streamOf(...keys)
  }

  /** From 0 to below 1. */
  next(): number {
    return (mix((this.state[0] = (this.state[0] + 0x9e3779b9) | 0)) >>> 2) / 0x40000000
  }

  /** A whole number from 0 to below `limit`. */
  below(limit: number): number {
    return (this.next() * limit) | 0
  }
}
