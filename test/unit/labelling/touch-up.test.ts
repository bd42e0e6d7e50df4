import { describe, expect, it } from 'vitest'
import type { PathItem, TextItem } from '../../../src/shared/drawing/drawing'
import { letterAt } from '../../../src/shared/labelling/placement/letter-label'
import { letterFrame } from '../../../src/shared/labelling/placement/letter-frame'
import { blockersOf, nextPosition } from '../../../src/shared/labelling/placement/touch-up'
import type { HandEdit } from '../../../src/shared/document/schema/frame'
import { inkOf } from '../../support/drawn-ink'
import { itemsOf, pageOf, place, planOf, towns, typesetter, withEdits } from './sheets'

const plan = planOf([
  pageOf(
    towns([
      ['Paris', 300, 200, 2e6],
      ['Clichy', 300.5, 200, 900],
      ['Saint Malo', 100, 100, 800],
    ]),
  ),
])
const edited = (edits: Record<string, HandEdit>) => withEdits(plan, edits)
const { placement, labels } = await place(plan)

describe('a pinned name', () => {
  it('gets a leader beyond the set distance, from its symbol to its edge', () => {
    const near = letterAt(plan, 'towns/2', { dx: 0, dy: -12 })
    expect([near.hasSymbol, ...itemsOf(near).map((item) => item.kind)]).toEqual([true, 'text'])
    const far = letterAt(plan, 'towns/2', { dx: 0, dy: -40 })
    const { box, radius } = far
    expect([...(itemsOf(far)[0] as PathItem).coordinates]).toEqual(
      [100, 100 - radius - 0.6, 100, box[3] + 0.6].map(Math.fround),
    )
  })

  it.each([
    { angle: 30 },
    { angle: -90 },
    { angle: 20, bow: 5, wave: -2 },
    { lines: 2, angle: 45 },
    { tracking: 1.5, bow: -6 },
    { scale: 0.8, abbreviated: true },
  ])('has all its ink in its boxes in the pose %j', (pose) => {
    const label = letterAt(plan, 'towns/2', { dx: 0, dy: 0, ...pose })
    const { boxes } = label
    const corners = inkOf('name', itemsOf(label), typesetter).flatMap((ink) => ink.corners)
    expect(corners.length).toBeGreaterThan(24)
    const outside = corners.filter(
      ([x, y]) => !boxes.some((box) => x > box[0] - 0.3 && x < box[2] + 0.3 && y > box[1] - 0.3 && y < box[3] + 0.3),
    )
    expect(outside).toEqual([])
  })

  it('steps through all eight positions round its symbol, and back', () => {
    const seen: string[] = []
    let current = plan
    for (const step of [1, 1, 1, 1, 1, 1, 1, 1, 1, -1]) {
      const pin = nextPosition(letterFrame(current, placement), placement, 'towns/2', step)
      seen.push(`${Math.sign(pin.dx)} ${Math.sign(pin.dy)}`)
      current = edited({ 'towns/2': { pin } })
    }
    expect(new Set(seen).size).toBe(8)
    expect(seen.slice(8)).toEqual([seen[0], seen[7]])
  })
})

describe('a name without room', () => {
  it('says what blocks it', () => {
    expect(labels[1].status).toBe('unplaced')
    expect(blockersOf(letterFrame(plan, placement), 'towns/1')).toEqual(['towns/0'])
  })

  it('displaces a greater one when it is forced', async () => {
    const forced = await place(edited({ 'towns/1': { visibility: 'forced' } }))
    expect(forced.labels.map((label) => label.status)).toEqual(['unplaced', 'placed', 'placed'])
  })

  it('is drawn in conflict when it is forced against a pin', async () => {
    const forced = await place(
      edited({ 'towns/0': { pin: placement['towns/0']! }, 'towns/1': { visibility: 'forced' } }),
    )
    expect(forced.labels[1]).toMatchObject({ status: 'placed', conflict: true })
  })
})

it("sets a name in the user's words and style, and leaves the others alone", () => {
  const next = edited({ 'towns/2': { text: 'Cité\ncorsaire', style: { size: 14, capitals: true } } })
  const after = letterFrame(next, placement, letterFrame(plan, placement)).labels
  expect(itemsOf(after[2]).at(-1) as TextItem).toMatchObject({ text: 'CITÉ\nCORSAIRE', size: 14 })
  expect(next.labels[0]).toBe(plan.labels[0])
})
