import fc from 'fast-check'
import { expect, it } from 'vitest'
import { traceVisible, visibleStretches } from '../../../src/renderer/sheet/paint/visible-path'
import type { PathItem } from '../../../src/shared/drawing/drawing'
import type { Box } from '../../../src/shared/geo/geometry'
import { line } from './drawings'

const WINDOW: Box = [40, 40, 60, 60]

function traced(item: PathItem): number[] {
  const vertices: number[] = []
  const add = (x: number, y: number) => void vertices.push(x, y)
  traceVisible({ moveTo: add, lineTo: add, bezierCurveTo() {}, closePath() {} }, item, WINDOW, 1)
  return vertices
}

function encloses(ring: number[], x: number, y: number): boolean {
  let inside = false
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
    const [xi, yi, xj, yj] = [ring[i], ring[i + 1], ring[j], ring[j + 1]]
    if (yi > y !== yj > y && x < xi + ((y - yi) / (yj - yi)) * (xj - xi)) inside = !inside
  }
  return inside
}

it('fills the same points of the window as the whole ring does', () => {
  const coordinate = fc.integer({ min: 0, max: 100 })
  const ring = fc.array(fc.tuple(coordinate, coordinate), { minLength: 3, maxLength: 40 }).map((each) => each.flat())
  const inWindow = fc.integer({ min: 40, max: 59 })
  const property = fc.property(ring, inWindow, inWindow, (ring, x, y) => {
    const point = [x + Math.PI / 10, y + Math.E / 10] as const
    expect(encloses(traced(line(ring, true)), ...point)).toBe(encloses(ring, ...point))
  })
  fc.assert(property, { seed: 1, numRuns: 2000 })
})

it('keeps few vertices of a coast that passes round the window', () => {
  const coast = Array.from({ length: 1000 }, (_, i) => [50 + 45 * Math.cos(i / 159), 50 + 45 * Math.sin(i / 159)])
  expect(traced(line(coast.flat(), true)).length / 2).toBeLessThan(10)
})

it('says how far along its line each visible stretch starts', () => {
  const thereAndBack = line([0, 50, 30, 50, 70, 50, 100, 50, 100, 55, 70, 55, 50, 55])
  expect([...visibleStretches(thereAndBack, WINDOW)]).toEqual([
    { vertices: [30, 50, 70, 50], start: 30 },
    { vertices: [70, 55, 50, 55], start: 135 },
  ])
})
