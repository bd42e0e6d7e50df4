import { expect, it } from 'vitest'
import { withHandEdits } from '../../../src/shared/document/hand-edits'
import { reportOf } from '../../../src/shared/pipeline/report'
import { SWISS_TOWNS, workspaceWith } from '../../support/test-workspace'

it('reports an abbreviated name as it is printed, with the whole name beside it', async () => {
  const { workspace, project, label } = await workspaceWith([...SWISS_TOWNS, ['Saint Gallen', 9.37, 47.42, 76000]])
  const { key } = label('Saint Gallen')
  const edits = { [key]: { pin: { dx: 30, dy: -10, abbreviated: true } } }
  workspace.take({ name: 'Abbreviate', project: withHandEdits(project(), Object.entries(edits)) })
  const printed = label('Saint Gallen').printed!.text
  expect(printed).toMatch(/^St\.? Gallen$/)
  const abbreviated = reportOf(workspace.requireSheet()).labels.filter(({ fullText }) => fullText)
  expect(abbreviated).toMatchObject([{ text: printed, fullText: 'Saint Gallen' }])
})
