import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import type { TextItem } from '../../../src/shared/drawing/drawing'
import type { Point } from '../../../src/shared/geo/geometry'
import { letterAt } from '../../../src/shared/labelling/placement/letter-label'
import type { LetteredLabel } from '../../../src/shared/labelling/placement/lettered-label'
import { pinAt } from '../../../src/shared/labelling/placement/placement'
import type { RulePlacing } from '../../../src/shared/document/schema/label-rule'
import { collisions, inkOf } from '../../support/drawn-ink'
import { datasetOf, itemsOf, labelsOf, pageWith, place, planOf, typesetter } from './sheets'

const traced = (count: number, pointAt: (share: number) => Point) =>
  Array.from({ length: count + 1 }, (_, step) => pointAt(step / count))
const wavy = (y: number, from = 20, to = 580) =>
  traced(200, (share) => [from + share * (to - from), y + 25 * Math.sin((from + share * (to - from)) / 40)])

function rivers(pieces: Point[][], lettering: Partial<RulePlacing> = {}, name = 'Mississippi') {
  return pageWith(
    datasetOf(
      'rivers',
      'line',
      pieces.map((piece) => ({ parts: [piece], name })),
    ),
    { repeat: 0, ...lettering },
  )
}

const textOf = (label: LetteredLabel) => itemsOf(label).at(-1) as TextItem
const middleOf = ({ box }: LetteredLabel): Point => [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2]
const distanceTo = (line: Point[], x: number, y: number) =>
  Math.min(...line.map((vertex) => Math.hypot(vertex[0] - x, vertex[1] - y)))
const touches = (label: LetteredLabel, line: Point[]) =>
  collisions(
    inkOf('name', itemsOf(label), typesetter),
    line.slice(1).map((end, index) => ({ owner: 'line', corners: [line[index], end] })),
  ).length > 0

describe('the name of a line', () => {
  it('bends with an arc, just above it', async () => {
    const arc = traced(300, (share) => [300 + 60 * Math.sin(2 * share - 1), 260 - 60 * Math.cos(2 * share - 1)])
    const [label] = (await place(planOf([rivers([arc])]))).labels
    const { runs } = textOf(label)
    expect(runs.map((run) => run.texts.join('')).join('')).toBe('Mississippi')
    expect(runs.at(-1)!.angle - runs[0].angle).toBeGreaterThan(0.4)
    for (const { x, y } of runs) {
      expect(Math.hypot(x - 300, y - 260)).toBeGreaterThan(61)
      expect(Math.hypot(x - 300, y - 260)).toBeLessThan(64)
    }
  })

  it('reads upright and keeps off its line, whichever way that runs and winds', async () => {
    const winding = fc.tuple(
      fc.integer({ min: 0, max: 359 }),
      fc.integer({ min: 0, max: 12 }),
      fc.integer({ min: 12, max: 60 }),
    )
    const property = fc.asyncProperty(winding, async ([degrees, swing, period]) => {
      const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)]
      const line = traced(400, (share) => {
        const [along, aside] = [300 * share - 150, swing * Math.sin((300 * share) / period)]
        return [300 + along * cos - aside * sin, 200 + along * sin + aside * cos]
      })
      const [label] = (await place(planOf([rivers([line])]))).labels
      const { runs } = textOf(label)
      expect(Math.cos(runs[runs.length >> 1].angle)).toBeGreaterThan(-0.35)
      expect(touches(label, line)).toBe(false)
      for (const { x, y } of runs) expect(distanceTo(line, x, y)).toBeLessThan(14)
    })
    await fc.assert(property, { seed: 3, numRuns: 20 })
  })

  it('stays away from a sharp bend in the middle', async () => {
    const [label] = (
      await place(
        planOf([
          rivers([
            [
              [200, 300],
              [300, 100],
              [400, 300],
            ],
          ]),
        ]),
      )
    ).labels
    const angles = textOf(label).runs.map((run) => run.angle)
    expect(Math.max(...angles) - Math.min(...angles)).toBeLessThan(0.1)
  })

  it.each([
    ['above', -1],
    ['on', 0],
    ['below', 1],
  ] as const)('goes %s the line when told to', async (side, sign) => {
    const [label] = (
      await place(
        planOf([
          rivers(
            [
              [
                [500, 200],
                [100, 200],
              ],
            ],
            { side },
          ),
        ]),
      )
    ).labels
    expect(Math.sign(Math.round(middleOf(label)[1] - 200)) + 0).toBe(sign)
  })

  it('is set once along pieces that are each too short for it', async () => {
    const pieces = Array.from({ length: 12 }, (_, index): Point[] => [
      [100 + 10 * index, 200],
      [110 + 10 * index, 200],
    ])
    const shuffled = pieces.map((_, index) =>
      index % 2 ? pieces[(index * 5) % 12] : pieces[(index * 5) % 12].toReversed(),
    )
    const { labels } = await place(planOf([rivers(shuffled)]))
    expect(labels.map(({ status, pieces }) => [status, pieces?.length])).toEqual([['placed', 12]])
  })

  it('is left out, with the reason, where the line is too short', async () => {
    const page = rivers([
      [
        [100, 100],
        [110, 100],
      ],
    ])
    expect((await place(planOf([page]))).labels[0].reason).toBe('The line is too short for its name')
    expect((await place(planOf([page], { labelsAll: true }))).labels[0].status).toBe('placed')
  })

  it('repeats at the set distance, and keeps the gap from its repeats on a twin line too', async () => {
    const { labels } = await place(planOf([rivers([wavy(200), wavy(215)], { repeat: 200, repeatGap: 80 })]))
    expect(labels.map((label) => label.status)).toEqual(['placed', 'placed', 'placed'])
    const boxes = labels.map((label) => label.box).sort((a, b) => a[0] - b[0])
    expect(boxes[1][0] - boxes[0][2]).toBeGreaterThan(80)
    expect(boxes[2][0] - boxes[1][2]).toBeGreaterThan(80)
  })
})

describe('the dragged name of a line', async () => {
  const line = wavy(200)
  const plan = planOf([rivers([line])])
  const { placement, labels } = await place(plan)
  const dragged = (dx: number, dy: number) => letterAt(plan, 'rivers/0', pinAt(plan, placement, 'rivers/0', dx, dy))

  it('slides along it', () => {
    const [x, y] = middleOf(labels[0])
    const moved = dragged(100, 190 + 25 * Math.sin((x + 100) / 40) - y)
    expect(Math.abs(middleOf(moved)[0] - x - 100)).toBeLessThan(8)
    for (const run of textOf(moved).runs) expect(distanceTo(line, run.x, run.y)).toBeLessThan(6)
    expect(touches(moved, line)).toBe(false)
    expect(itemsOf(moved)).toHaveLength(1)
  })

  it('lets go when it is pulled far off, and gets a leader to the line', () => {
    const moved = dragged(0, 120)
    expect(moved.box[1] - labels[0].box[1]).toBeCloseTo(120, 3)
    const [leader] = itemsOf(moved)
    expect(leader.kind === 'path' && distanceTo(line, leader.coordinates[0], leader.coordinates[1])).toBeLessThan(2)
  })

  it('stays over its ground when the scale changes, even as a repeat that the new scale has no use for', () => {
    const atScale = (scale: number, edits = {}) =>
      planOf(
        [
          rivers(
            [
              [
                [20 * scale, 200 * scale],
                [580 * scale, 200 * scale],
              ],
            ],
            { repeat: 280, repeatGap: 20 },
          ),
        ],
        {
          edits,
          transform: { toPage: ([x, y]) => [x * scale, y * scale], toLonLat: ([x, y]) => [x / scale, y / scale] },
        },
      )
    const edits = { 'rivers/0#1': { pin: pinAt(atScale(1), {}, 'rivers/0#1', 30, 0) } }
    const [before, after] = [1, 0.5].map((scale) => labelsOf(atScale(scale, edits), {})[1])
    expect(after.status).toBe('pinned')
    expect(middleOf(after)[0]).toBeCloseTo(middleOf(before)[0] / 2, 1)
    expect(100 - middleOf(after)[1]).toBeCloseTo(200 - middleOf(before)[1], 1)
  })
})
