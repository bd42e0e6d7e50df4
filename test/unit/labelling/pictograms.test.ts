import fc from 'fast-check'
import { expect, test } from 'vitest'
import { PLAIN_TEXT_STYLE } from '../../../src/shared/document/schema/label-rule'
import { layerSchema } from '../../../src/shared/document/schema/layer'
import { inkOf, itemsOfLabel } from '../../../src/shared/drawing/draw-labels'
import { boxAround, overlap } from '../../../src/shared/geo/boxes'
import type { Box, Point } from '../../../src/shared/geo/geometry'
import type { LetteredLabel } from '../../../src/shared/labelling/placement/lettered-label'
import { pinAt } from '../../../src/shared/labelling/placement/placement'
import type { StagedLayer } from '../../../src/shared/pipeline/layer-stages'
import { datasetOf, labelsOf, pageOf, place, planOf, towns, withEdits, type Town } from './sheets'

const RADIUS = 4

function sights(list: Town[]): StagedLayer {
  const symbol = [{ kind: 'marker', id: 'marker', radius: RADIUS, fill: '#884422', outline: null }]
  const labels = [{ id: 'name', text: '{NAME}', priority: 3, placing: { symbolAlone: true, repeatGap: 100 } }]
  return pageOf(towns(list), layerSchema.parse({ id: 'sights', name: 'Sights', source: 'sights', symbol, labels }))
}

/** Each is level, and just long enough for its name. */
function streets(...middles: Point[]): StagedLayer {
  const features = middles.map(([x, y], at) => ({
    name: `Cathedral Close ${at}`,
    parts: [[-30, 30].map((dx): Point => [x + dx, y])],
  }))
  const symbol = [{ kind: 'stroke', id: 'stroke', colour: '#ffffff', width: 7 }]
  const labels = [{ id: 'name', text: '{name}', priority: 6, style: PLAIN_TEXT_STYLE, placing: { along: 'street' } }]
  const layer = layerSchema.parse({ id: 'streets', name: 'Streets', source: 'streets', symbol, labels })
  return pageOf(datasetOf('streets', 'line', features), layer)
}

const pictureOf = ({ printed }: LetteredLabel): Box => boxAround(printed!.pictogram!, 2 * RADIUS)

test('a pictogram with room stands on its point, with its name beside it', async () => {
  const layer = sights([['Museum', 100, 100]])
  const [label] = (await place(planOf([layer]))).labels
  expect(label.form).toBeUndefined()
  expect(itemsOfLabel(label, inkOf(label, layer.inFrame))).toMatchObject([
    { kind: 'symbol', owner: label.key, x: 100, y: 100 },
    { kind: 'text', text: 'Museum' },
  ])
})

test('it stands alone where its name has no room, or it has none', async () => {
  const layer = sights([
    ['Museum', 100, 100],
    ['', 300, 100],
    ['', 330, 100],
  ])
  const keepOut: Box[] = [
    [0, 0, 200, 90],
    [0, 110, 200, 200],
    [0, 0, 90, 200],
    [110, 0, 200, 200],
  ]
  const { labels } = await place(planOf([layer], { keepOut }))
  expect(labels).toHaveLength(3)
  for (const label of labels) {
    expect(label).toMatchObject({ status: 'placed', form: 'pictogram', printed: { pictogram: label.anchor } })
    expect(itemsOfLabel(label, inkOf(label, layer.inFrame)).map(({ kind }) => kind)).toEqual(['symbol'])
  }
})

test('it steps aside for the name of a street', async () => {
  const [street, sight] = (await place(planOf([streets([100, 100]), sights([['Museum', 100, 103]])]))).labels
  expect((street.box[1] + street.box[3]) / 2).toBeCloseTo(100, 0)
  expect(pictureOf(sight)[1]).toBeGreaterThan(street.box[3])
  expect(sight.printed!.text).toBe('Museum')
})

test('none lies on a name or on another, and none strays', async () => {
  const point = fc.tuple(fc.integer({ min: 60, max: 150 }), fc.integer({ min: 80, max: 150 }))
  await fc.assert(
    fc.asyncProperty(fc.array(point, { minLength: 8, maxLength: 16 }), async (points) => {
      const layers = [streets([100, 100], [110, 130]), sights(points.map(([x, y], at) => [`Sight ${at}`, x, y]))]
      const printed = (await place(planOf(layers))).labels.filter((label) => label.printed)
      expect(printed.filter(({ layerId }) => layerId === 'streets')).toHaveLength(2)
      for (const label of printed.filter(({ isPictogram }) => isPictogram)) {
        const [x, y] = label.printed!.pictogram!
        expect(Math.hypot(x - label.anchor[0], y - label.anchor[1])).toBeLessThanOrEqual(2 * RADIUS)
        const others = printed.flatMap((other) => (other === label ? [] : other.boxes))
        expect(others.filter((box) => overlap(box, pictureOf(label)))).toEqual([])
      }
    }),
    { seed: 1, numRuns: 10 },
  )
})

test('dragging the name leaves the pictogram, dragging the pictogram takes the name, and hiding takes both', async () => {
  const plan = planOf([sights([['Museum', 100, 100]])])
  const { placement, labels } = await place(plan)
  const [{ key, box }] = labels
  const dragged = (byPictogram: boolean): LetteredLabel =>
    labelsOf(withEdits(plan, { [key]: { pin: pinAt(plan, placement, key, 30, 0, byPictogram) } }), placement)[0]
  expect(dragged(false).printed).toMatchObject({ pictogram: [100, 100], leader: expect.any(Array) as unknown })
  expect(dragged(true).printed).toMatchObject({ pictogram: [130, 100], leader: null })
  expect(dragged(true).box[0]).toBeCloseTo(box[0] + 30)
  const [hidden] = labelsOf(withEdits(plan, { [key]: { visibility: 'hidden' } }), placement)
  expect([hidden.printed, hidden.hasSymbol]).toEqual([undefined, false])
})
