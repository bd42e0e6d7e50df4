/** The most that rounding can err in the quick test, as a share of its terms (Shewchuk's bound, rounded up). */
const ERROR_BOUND = 3.4e-16
/** Splits a number into two halves of 26 bits, whose products are exact. */
const SPLITTER = 134217729.0

/** A sum without rounding: parts that do not overlap, from the smallest up. */
class ExactSum {
  private readonly parts: f64[] = []

  addProduct(a: f64, b: f64): ExactSum {
    const aHigh = SPLITTER * a - (SPLITTER * a - a)
    const bHigh = SPLITTER * b - (SPLITTER * b - b)
    const aLow = a - aHigh
    const bLow = b - bHigh
    this.add(aLow * bLow - (a * b - aHigh * bHigh - aLow * bHigh - aHigh * bLow))
    this.add(a * b)
    return this
  }

  /** Has the sign of the whole. */
  largestPart(): f64 {
    return this.parts.length ? this.parts[this.parts.length - 1] : 0
  }

  private add(value: f64): void {
    const parts = this.parts
    let kept = 0
    for (let at = 0; at < parts.length; at++) {
      const sum = value + parts[at]
      const share = sum - value
      const lost = value - (sum - share) + (parts[at] - share)
      if (lost !== 0) parts[kept++] = lost
      value = sum
    }
    parts.length = kept
    if (value !== 0) parts.push(value)
  }
}

/** Above 0 where a, b and c turn anticlockwise on the page, and 0 where they are in line. The sign is exact. */
export function orientation(ax: f64, ay: f64, bx: f64, by: f64, cx: f64, cy: f64): f64 {
  const left = (ay - cy) * (bx - cx)
  const right = (ax - cx) * (by - cy)
  if (abs(left - right) >= ERROR_BOUND * (abs(left) + abs(right))) return left - right
  return new ExactSum()
    .addProduct(ay, bx)
    .addProduct(-ax, by)
    .addProduct(by, cx)
    .addProduct(-bx, cy)
    .addProduct(cy, ax)
    .addProduct(-cx, ay)
    .largestPart()
}
