import type { Position } from 'geojson'

/** In radians: how much of a circular arc one straight edge stands for. At 2°, it strays 0.015% of the radius. */
const ARC_STEP = Math.PI / 90

/** Each arc runs from one vertex through the next to the one after. */
export function followArcs(vertices: Position[]): Position[] {
  const line = vertices.slice(0, 1)
  for (let i = 2; i < vertices.length; i += 2) {
    const [x, y] = vertices[i - 2]
    const [bx, by, cx, cy] = [vertices[i - 1][0] - x, vertices[i - 1][1] - y, vertices[i][0] - x, vertices[i][1] - y]
    const isCircle = cx === 0 && cy === 0
    const turn = 2 * (bx * cy - by * cx)
    const [b2, c2] = [bx * bx + by * by, cx * cx + cy * cy]
    if (isCircle || Math.abs(turn) > 1e-9 * c2) {
      const [ox, oy] = isCircle ? [bx / 2, by / 2] : [(cy * b2 - by * c2) / turn, (bx * c2 - cx * b2) / turn]
      const from = Math.atan2(-oy, -ox)
      const anticlockwise = (Math.atan2(cy - oy, cx - ox) - from + 2 * Math.PI) % (2 * Math.PI)
      const sweep = isCircle ? 2 * Math.PI : turn > 0 ? anticlockwise : anticlockwise - 2 * Math.PI
      const [radius, steps] = [Math.hypot(ox, oy), Math.ceil(Math.abs(sweep) / ARC_STEP)]
      for (let step = 1; step < steps; step++) {
        const angle = from + (sweep * step) / steps
        line.push([x + ox + radius * Math.cos(angle), y + oy + radius * Math.sin(angle)])
      }
    } else line.push(vertices[i - 1])
    line.push(vertices[i])
  }
  return line
}
