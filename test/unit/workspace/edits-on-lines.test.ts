import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFolder } from '../../support/scratch-folder'
import { testWorkspace } from '../../support/test-workspace'

/** Writes a river in pieces a degree long, each from this longitude eastward. */
function writeRiver(path: string, starts: number[]): void {
  const features = starts.map((start) => ({
    type: 'Feature',
    properties: { name: 'Aare', start },
    geometry: { type: 'LineString', coordinates: [start, start + 1].map((lon) => [lon, 46 + lon / 10]) },
  }))
  writeFileSync(path, JSON.stringify({ type: 'FeatureCollection', features }))
}

async function withEditedRiver() {
  const path = join(scratchFolder(), 'rivers.geojson')
  writeRiver(path, [6, 7, 8])
  const opened = await testWorkspace()
  await opened.ask('openFiles', { paths: [path] })
  const { key, layerId } = opened.label('Aare')
  await opened.ask('moveLabels', { keys: [key], dx: 5, dy: 0 })
  await opened.ask('editLabels', { keys: [key], change: { text: 'Aar' } })
  return { ...opened, path, key, layerId }
}

test('a line keeps its hand edits when a filter takes one of its pieces away, and on undo', async () => {
  const { ask, settled, label, key, layerId } = await withEditedRiver()
  await ask('edit', { edit: { kind: 'changeLayer', layerId, change: { filter: '"start" > 6' } } })
  await settled()
  expect(label('Aar').status).toBe('pinned')
  await ask('undo')
  expect(label('Aar')).toMatchObject({ key, status: 'pinned' })
})

test('a line keeps its hand edits when its data gains a piece', async () => {
  const { ask, label, path, layerId } = await withEditedRiver()
  writeRiver(path, [5, 6, 7, 8])
  await ask('reloadLayer', { layerId })
  expect(label('Aar').status).toBe('pinned')
})
