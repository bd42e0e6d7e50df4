import { withCrs, withPaper, withScale } from '../../shared/geo/change-sheet'
import { fitToBbox, fitToData, parseBbox } from '../../shared/geo/choose-sheet'
import type { Dataset } from '../../shared/geo/dataset'
import { pageTransform } from '../../shared/geo/page-transform'
import { searchCrs, shownBox } from '../../shared/geo/search-crs'
import { applyEdit, layerById } from '../../shared/project/edits'
import type { Layer } from '../../shared/project/schema/layer'
import type { Sheet } from '../../shared/project/schema/sheet'
import type { sheetRequests } from '../../shared/project/sheet-requests'
import type { Answers } from './answers'
import { changeSettings } from './change-settings'
import type { Workspace } from './workspace'

export const sheetAnswers: Answers<keyof typeof sheetRequests> = {
  setPaper: (workspace, { gesture, ...paper }) =>
    changeSheet(
      workspace,
      paper.margins ? 'Change the margins' : 'Change the page',
      (sheet) => withPaper(sheet, paper, visibleData(workspace)),
      gesture,
    ),
  setCrs: (workspace, { crs }) =>
    changeSheet(workspace, 'Change the coordinate system', (sheet) => withCrs(sheet, crs, visibleData(workspace))),
  setScale: (workspace, { denominator }) =>
    changeSheet(workspace, 'Change the scale', (sheet) => withScale(sheet, denominator)),
  setExtent: (workspace, { bbox }) =>
    changeSheet(workspace, 'Change the extent', (sheet) => fitToBbox(sheet, parseBbox(bbox))),
  fitMap(workspace, { layerId }) {
    const layer = layerId === undefined ? undefined : layerById(workspace.requireSheet().project, layerId)
    const data = layer ? datasetsOf(workspace, [layer]) : visibleData(workspace)
    changeSheet(workspace, `Fit the map to ${layer?.name ?? 'the layers'}`, (sheet) => fitToData(sheet, data))
  },
  searchCrs: (workspace, { query, purpose }) =>
    searchCrs(query, { purpose, near: shownBox(workspace.requireSheet().project.sheet) }),
  locate({ sheet }, { point }) {
    const transform = sheet && pageTransform(sheet.project.sheet)
    return transform && { lonLat: transform.toLonLat(point), map: transform.toMap(point) }
  },
}

function changeSheet(workspace: Workspace, name: string, change: (sheet: Sheet) => Sheet, gesture?: string): void {
  const { project } = workspace.requireSheet()
  const step = applyEdit(project, { kind: 'changeSheet', change: change(project.sheet) })
  changeSettings(workspace, { ...step, name }, { gesture })
}

function visibleData(workspace: Workspace): Dataset[] {
  const { layers } = workspace.requireSheet().project
  return datasetsOf(
    workspace,
    layers.filter(({ visible }) => visible),
  )
}

function datasetsOf(workspace: Workspace, layers: Layer[]): Dataset[] {
  return layers.flatMap((layer) => workspace.dataOf(layer).dataset ?? [])
}
