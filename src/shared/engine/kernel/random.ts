/** The stream of ../random.ts, from a state that `streamOf` gives there. */
export class Random {
  constructor(private state: u32) {}

  /** From 0 to below 1. */
  next(): f64 {
    let value = (this.state += 0x9e3779b9)
    value = (value ^ (value >> 16)) * 0x21f0aaad
    value = (value ^ (value >> 15)) * 0x735a2d97
    return f64(i32((value ^ (value >> 15)) >> 2)) * (1.0 / 0x40000000)
  }

  /** A whole number from 0 to below `limit`. */
  below(limit: i32): i32 {
    return i32(this.next() * limit)
  }
}
