import { expect, it } from 'vitest'
import { newProject } from '../../../src/main/workspace/files/new-project'
import { dataOfLayers, readNewLayers } from '../../../src/main/workspace/files/read-data'
import { placeLabels } from '../../../src/main/workspace/placing/place-labels'
import { withHandEdits } from '../../../src/shared/document/hand-edits'
import { indexOfNames } from '../../../src/shared/drawing/furniture/index-of-names'
import { reportOf } from '../../../src/shared/pipeline/report'
import { scratchFolder } from '../../support/scratch-folder'
import { SWISS_TOWNS, testWorkspace, workspaceWith } from '../../support/test-workspace'
import { writeRoadPlan } from '../../support/write-road-plan'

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

it('reports shields and lone pictograms as what they are, and keeps them out of the index', async () => {
  const { workspace, project, labels, label } = await testWorkspace()
  const layers = await readNewLayers(writeRoadPlan(scratchFolder()).map((path) => ({ path })))
  workspace.start(newProject(layers), dataOfLayers(layers), null)
  await placeLabels(workspace, { finishesLastStep: true })
  const reported = (kind: string) => reportOf(workspace.requireSheet()).labels.filter((each) => each.kind === kind)
  const indexed = () => indexOfNames(project(), labels()).map(({ name }) => name)

  expect(reported('shield').length).toBeGreaterThan(1)
  for (const shield of reported('shield')) expect(shield).toMatchObject({ text: 'A1;E1', status: 'placed' })
  expect(reportOf(workspace.requireSheet()).warnings.join()).not.toContain('"ref"')
  expect(indexed()).toEqual(expect.arrayContaining(['Rua 4', 'Museu do Rio']))
  expect(indexed()).not.toContain('A1;E1')

  const pin = { dx: 0, dy: 0, alone: true }
  workspace.take({ name: 'Pin', project: withHandEdits(project(), [[label('Museu do Rio').key, { pin }]]) })
  expect(reported('pictogram')).toMatchObject([{ text: '', fullText: undefined, unprintedName: 'Museu do Rio' }])
  expect(reported('name').map(({ text }) => text)).not.toContain('Museu do Rio')
  expect(indexed()).not.toContain('Museu do Rio')
})
