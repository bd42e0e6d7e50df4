import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFolder } from '../../support/scratch-folder'
import { testWorkspace } from '../../support/test-workspace'
import { writeRoadPlan } from '../../support/write-road-plan'

test('a pinned shield whose routes no longer get one is spoken of, and comes back with them', async () => {
  const { ask, label, labels, project, settled, state } = await testWorkspace()
  await ask('openFiles', { paths: writeRoadPlan(join(scratchFolder(), 'plan')) })
  const { key, layerId } = label('A1;E1')
  await ask('moveLabels', { keys: [key], dx: 5, dy: 0 })
  const rules = project().layers.find(({ id }) => id === layerId)!.labels
  const withoutShields = rules.map((rule) => (rule.shield ? { ...rule, filter: '1 = 0' } : rule))
  await ask('edit', { edit: { kind: 'changeLayer', layerId, change: { labels: withoutShields } } })
  await settled()
  expect(state().warnings.join()).toContain('leaves out 1 pinned shield')
  await ask('undo')
  expect(labels().find((label) => label.key === key)?.status).toBe('pinned')
  expect(state().warnings.join()).not.toContain('pinned shield')
})
