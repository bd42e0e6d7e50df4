/** What takes an outline. A canvas context and a Path2D both fit. */
export interface Pen {
  moveTo(x: number, y: number): void
  lineTo(x: number, y: number): void
  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void
  closePath(): void
}

// How far a control point lies along the tangent, in radii, for a cubic curve to follow a quarter circle.
const KAPPA = (4 * (Math.SQRT2 - 1)) / 3

export function traceCircle(pen: Pen, x: number, y: number, radius: number): void {
  const k = radius * KAPPA
  pen.moveTo(x + radius, y)
  pen.bezierCurveTo(x + radius, y + k, x + k, y + radius, x, y + radius)
  pen.bezierCurveTo(x - k, y + radius, x - radius, y + k, x - radius, y)
  pen.bezierCurveTo(x - radius, y - k, x - k, y - radius, x, y - radius)
  pen.bezierCurveTo(x + k, y - radius, x + radius, y - k, x + radius, y)
  pen.closePath()
}

/** Traces a glyph's SVG path data, which has absolute M, L, Q, C and Z only. */
export function traceGlyph(pen: Pen, pathData: string): void {
  let x = 0
  let y = 0
  for (const [, command, operands] of pathData.matchAll(/([MLQCZ])([^MLQCZ]*)/g)) {
    const n = (operands.match(/-?[\d.]+(e[-+]?\d+)?/g) ?? []).map(Number)
    if (command === 'M') pen.moveTo(n[0], n[1])
    else if (command === 'L') pen.lineTo(n[0], n[1])
    else if (command === 'C') pen.bezierCurveTo(n[0], n[1], n[2], n[3], n[4], n[5])
    else if (command === 'Q') {
      const [cx, cy] = [2 * n[0], 2 * n[1]]
      pen.bezierCurveTo((x + cx) / 3, (y + cy) / 3, (n[2] + cx) / 3, (n[3] + cy) / 3, n[2], n[3])
    } else pen.closePath()
    if (n.length > 0) [x, y] = n.slice(-2)
  }
}
