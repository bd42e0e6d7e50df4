import { expect, test } from 'vitest'
import { Random } from '../../../src/shared/engine/random'
import { workspaceWith } from '../../support/test-workspace'
import type { TestPlace } from '../../support/write-shapefile'

test('Place labels keeps a better result that stands, and a change of settings does not', async () => {
  const random = new Random(1)
  const towns = Array.from({ length: 200 }, (_, at): TestPlace => [
    `Town ${at}`,
    7 + random.next(),
    46 + random.next(),
    100,
  ])
  const { ask, workspace, project, state, settled } = await workspaceWith([...towns, ['Far', 12, 46, 100]])
  const searched = state().counts.placed
  // The placement now stands above what the search gives, as it may after much making way.
  const search = { ...project().search, algorithm: 'none' as const, init: 'random' as const }
  workspace.amend({ ...project(), search })
  await ask('place', {})
  expect(state().counts.placed).toBe(searched)

  await ask('edit', { edit: { kind: 'changeSearch', change: { seed: 2 } } })
  await settled()
  expect(state().counts.placed).toBeLessThan(searched)
})
