import type { Pen } from '../../../shared/drawing/outline'

const [SPACE, NEWLINE, MINUS, POINT, ZERO] = [' ', '\n', '-', '.', '0'].map((char) => char.charCodeAt(0))
const [MOVE, LINE, CURVE] = Buffer.from('mlc')
const POWERS_OF_TEN = Int32Array.of(1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8)
const LONGEST_NUMBER = 32

/** PDF operators as bytes. A sheet has millions of numbers, and making a string of each would take most of the time. */
export class ContentStream implements Pen {
  private buffer = Buffer.allocUnsafe(1024)
  private length = 0

  /** Of path coordinates. A hundredth of a point is a third of a dot on a 2400 dpi platesetter. */
  constructor(private readonly decimals = 2) {}

  /** Takes ASCII only. */
  operator(text: string): this {
    this.makeRoom(text.length + 1)
    for (let i = 0; i < text.length; i++) this.buffer[this.length++] = text.charCodeAt(i)
    this.buffer[this.length++] = NEWLINE
    return this
  }

  number(value: number, decimals = this.decimals): this {
    if (!(Math.abs(value) < 1e9)) throw new RangeError(`Expected a length on a page, got ${value}`)
    if (this.length + LONGEST_NUMBER > this.buffer.length) this.makeRoom(LONGEST_NUMBER)
    const { buffer } = this
    let at = this.length
    const unit = POWERS_OF_TEN[decimals]
    const scaled = Math.round(Math.abs(value) * unit)
    if (value < 0 && scaled > 0) buffer[at++] = MINUS
    let whole = (scaled / unit) | 0
    let fraction = (scaled - whole * unit) | 0
    const first = at++
    for (let limit = 10; limit <= whole; limit *= 10) at++
    for (let i = at - 1; i >= first; i--, whole = (whole / 10) | 0) buffer[i] = ZERO + (whole % 10)
    if (fraction > 0) buffer[at++] = POINT
    for (let place = decimals - 1; fraction > 0; place--) {
      buffer[at++] = ZERO + ((fraction / POWERS_OF_TEN[place]) | 0)
      fraction %= POWERS_OF_TEN[place]
    }
    buffer[at++] = SPACE
    this.length = at
    return this
  }

  numbers(values: readonly number[], decimals = this.decimals): this {
    for (const value of values) this.number(value, decimals)
    return this
  }

  moveTo(x: number, y: number): void {
    this.number(x).number(y).letter(MOVE)
  }

  lineTo(x: number, y: number): void {
    this.number(x).number(y).letter(LINE)
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.number(x1).number(y1).number(x2).number(y2).number(x).number(y).letter(CURVE)
  }

  closePath(): void {
    this.operator('h')
  }

  /** What has been written since it was last taken. */
  take(): Uint8Array {
    const written = this.buffer.subarray(0, this.length)
    this.buffer = this.buffer.subarray(this.length)
    this.length = 0
    return written
  }

  /** An operator of one letter, in the room that its last number left. */
  private letter(code: number): void {
    this.buffer[this.length++] = code
    this.buffer[this.length++] = NEWLINE
  }

  private makeRoom(extra: number): void {
    if (this.length + extra <= this.buffer.length) return
    const larger = Buffer.allocUnsafe(2 * (this.length + extra))
    this.buffer.copy(larger, 0, 0, this.length)
    this.buffer = larger
  }
}
