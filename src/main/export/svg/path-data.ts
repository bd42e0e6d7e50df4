import type { Pen } from '../../../shared/drawing/outline'

export function short(length: number, decimals = 3): number {
  return Math.round(length * 10 ** decimals) / 10 ** decimals
}

/** The `d` of an SVG path, to a hundredth of a point. */
export function pathData(trace: (pen: Pen) => void): string {
  let data = ''
  const at = (x: number, y: number): string => `${Math.round(100 * x) / 100} ${Math.round(100 * y) / 100}`
  trace({
    moveTo: (x, y) => void (data += `M${at(x, y)}`),
    lineTo: (x, y) => void (data += `L${at(x, y)}`),
    bezierCurveTo: (x1, y1, x2, y2, x, y) => void (data += `C${at(x1, y1)} ${at(x2, y2)} ${at(x, y)}`),
    closePath: () => void (data += 'Z'),
  })
  return data
}
