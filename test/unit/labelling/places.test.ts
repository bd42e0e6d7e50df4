import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import type { Box } from '../../../src/shared/geo/geometry'
import { boxAround, distanceToBox } from '../../../src/shared/geo/boxes'
import { CellIndex } from '../../../src/shared/geo/cell-index'
import { offsetOf, type Label } from '../../../src/shared/labelling/label'
import { Places } from '../../../src/shared/labelling/obstacles/places'
import { poseOnBearing } from '../../../src/shared/labelling/points/point-poses'
import { leastSizeOf, measure } from '../../../src/shared/labelling/fitting/set-type'
import { labelsOf, pageOf, planOf, scatteredTowns, towns, typesetter } from './sheets'

const CLEARANCE = 2

/** The name at many positions all round its symbol. */
function positionsOf(label: Label, width: number, height: number): Box[] {
  const offset = offsetOf(label)
  const centres = Array.from({ length: 72 }, (_, step) => poseOnBearing(5 * step, offset, width, height))
  for (let share = -0.5; share <= 0.5; share += 0.01) {
    for (const side of [-1, 1])
      centres.push(
        { dx: share * width, dy: side * (offset + height / 2) },
        { dx: side * (offset + width / 2), dy: share * height },
      )
  }
  return centres.map(({ dx, dy }) => boxAround([label.anchor[0] + dx, label.anchor[1] + dy], width, height))
}

describe('the room between symbols', () => {
  const { labels } = planOf([pageOf(towns(scatteredTowns(300, [0, 0, 200, 150])))])

  it('gives up most of the names that have no position, and none that has one', () => {
    const places = new Places(labels, CLEARANCE)
    let [walledIn, withoutRoom] = [0, 0]
    for (const label of labels) {
      const { width, height } = measure(label, {}, typesetter)
      const hasRoom = positionsOf(label, width, height).some((box) =>
        labels.every((other) => other === label || distanceToBox(box, other.anchor) >= other.radius + CLEARANCE),
      )
      if (!hasRoom) withoutRoom++
      if (!places.wallsIn(label, width, height)) continue
      walledIn++
      expect(hasRoom, label.text).toBe(false)
    }
    expect(walledIn).toBeGreaterThan(0.8 * withoutRoom)
  })

  it('answers for a pile as a look at every symbol would', () => {
    const pile = planOf([pageOf(towns(scatteredTowns(600, [100, 100, 112, 108])))]).labels
    const places = new Places(pile, CLEARANCE)
    const near = fc.integer({ min: 850, max: 1250 }).map((tenths) => tenths / 10)
    const property = fc.property(near, near, fc.constantFrom(...pile), (x, y, label) => {
      const box = boxAround([x, y], 6, 3)
      const blocks = pile.some(
        (other) => other !== label && distanceToBox(box, other.anchor) < other.radius + CLEARANCE,
      )
      expect(places.blocks(label, box)).toBe(blocks)
      const meets = ({ anchor, radius }: Label) =>
        Math.abs(anchor[0] - x) <= 3 + radius && Math.abs(anchor[1] - y) <= 1.5 + radius
      expect(places.within(box).map(({ key }) => key)).toEqual(pile.filter(meets).map(({ key }) => key))
    })
    fc.assert(property, { seed: 1, numRuns: 300 })
  })

  it.each(['Tavaux', 'AVA', 'Sheffield', 'Ту́ла', 'القاهرة', 'Ya'])('never takes %s for larger than it is', (text) => {
    const label = { ...labels[0], text }
    const [least, real] = [leastSizeOf(label, typesetter, new Map()), measure(label, {}, typesetter)]
    expect(least.width).toBeLessThanOrEqual(real.width)
    expect(least.height).toBeLessThanOrEqual(real.height + 1e-9)
  })

  it('finds just the segments whose bounds meet a box', () => {
    const corners = fc.array(fc.integer({ min: -300, max: 300 }), { minLength: 4, maxLength: 4 })
    const meets = (segment: number[], box: number[], axis: number) =>
      Math.min(segment[axis], segment[axis + 2]) <= box[axis + 2] &&
      Math.max(segment[axis], segment[axis + 2]) >= box[axis]
    const property = fc.property(fc.array(corners, { size: 'medium' }), corners, (segments, [x, y, across, down]) => {
      const box: Box = [x, y, x + Math.abs(across), y + Math.abs(down)]
      const index = new CellIndex(Float64Array.from(segments.flat()))
      const found = index.found.subarray(0, index.search(...box)).toSorted()
      expect([...found]).toEqual(
        [...segments.keys()].filter((at) => [0, 1].every((axis) => meets(segments[at], box, axis))),
      )
    })
    fc.assert(property, { seed: 1 })
  })
})

describe('a name that is not printed', () => {
  it('is shaped only when its box is wanted, as in a copy for the window', () => {
    const shaped: string[] = []
    const counting: typeof typesetter = {
      ...typesetter,
      shape: (line, spec) => (shaped.push(line), typesetter.shape(line, spec)),
    }
    const plan = planOf([pageOf(towns([['Bern', 100, 100]]))], { typesetter: counting })
    const [label] = labelsOf(plan, { 'towns/0': null })
    expect(shaped).toEqual([])
    const { box, boxes } = structuredClone(label)
    expect(box[2] - box[0]).toBeCloseTo(measure(plan.labels[0], {}, typesetter).width)
    expect(boxes).toEqual([box])
  })
})
