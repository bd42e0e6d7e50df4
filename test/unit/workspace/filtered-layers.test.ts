import { expect, it } from 'vitest'
import { pageOf } from '../../../src/shared/document/page'
import { workspaceWith } from '../../support/test-workspace'

async function filteredBy(filter: string) {
  const opened = await workspaceWith()
  const layerId = opened.project().layers[0].id
  await opened.ask('edit', { edit: { kind: 'changeLayer', layerId, change: { filter } } })
  await opened.settled()
  return { ...opened, layerId }
}

it('zooms and fits the map to the features that pass a filter', async () => {
  const { ask, state, label, settled, project, layerId } = await filteredBy(`"NAME" IN ('Genève', 'Lausanne')`)
  const [[left, bottom], [right, top]] = [label('Genève').anchor, label('Lausanne').anchor]
  expect(state().layers[layerId].bounds).toEqual([left, top, right, bottom])

  await ask('fitMap', { layerId })
  await settled()
  expect(label('Genève').anchor[1] - label('Lausanne').anchor[1]).toBeGreaterThan(0.8 * pageOf(project()).height)
})

it('will not fit the map to a layer of which nothing passes', async () => {
  const { ask, layerId } = await filteredBy('"POP" < 0')
  await expect(ask('fitMap', { layerId })).rejects.toThrow(/nothing to fit the map to.*filter/)
})

it('classes afresh only the features that pass', async () => {
  const { ask, settled, project, layerId } = await filteredBy('"POP" < 100000')
  const limits = () => project().layers[0].classes.map(({ match }) => (match.kind === 'range' ? (match.from ?? 0) : 0))
  expect(Math.max(...limits())).toBeGreaterThanOrEqual(100_000)
  await ask('resetStyle', { layerId })
  await settled()
  expect(Math.max(...limits())).toBeLessThan(100_000)
})
