import { scaleOf, withCrs, withPaper, withScale } from '../../../shared/geo/change-sheet'
import { fitToBbox, fitToData, parseBbox } from '../../../shared/geo/choose-sheet'
import { isProjString } from '../../../shared/geo/crs/definition'
import type { Dataset } from '../../../shared/data/dataset'
import { boundsOf, type Box } from '../../../shared/geo/geometry'
import { identifyCrs } from '../../../shared/data/identify-crs'
import { pageTransform } from '../../../shared/geo/page-transform'
import { roundScale } from '../../../shared/geo/scale'
import { searchCrs, shownBox } from '../../../shared/geo/search-crs'
import { applyEdit, layerById } from '../../../shared/document/edits'
import { passingData } from '../../../shared/data/passing-data'
import type { Layer } from '../../../shared/document/schema/layer'
import type { Sheet } from '../../../shared/document/schema/sheet'
import type { sheetRequests } from '../../../shared/protocol/sheet-requests'
import { UserError } from '../../../shared/user-error'
import type { Answers } from './answers'
import { changeSettings } from '../placing/change-settings'
import type { Workspace } from '../state/workspace'

const IMPOSSIBLE = 100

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
  moveMap: (workspace, { roundsScale, ...view }) =>
    changeSheet(workspace, 'Move the map', (sheet) => {
      const moved = { ...sheet, ...view }
      const scale = roundsScale ? scaleOf(moved) : null
      return scale === null ? moved : withScale(moved, roundScale(scale))
    }),
  fitMap(workspace, { layerId }) {
    const layer = layerId === undefined ? undefined : layerById(workspace.requireSheet().project, layerId)
    const data = layer ? drawnData(workspace, [layer]) : visibleData(workspace)
    if (data.every(({ geometry }) => geometry.coordinates.length === 0)) {
      throw new UserError('There is nothing to fit the map to; show a layer, or loosen its filter.')
    }
    changeSheet(workspace, `Fit the map to ${layer?.name ?? 'the layers'}`, (sheet) => fitToData(sheet, data))
  },
  searchCrs(workspace, { query, layerId }) {
    const { project } = workspace.requireSheet()
    const near = shownBox(project.sheet)
    if (layerId === undefined) return searchCrs(query, { near })
    const { dataset } = workspace.dataOf(layerById(project, layerId))
    const bounds = dataset ? boundsOf(dataset.geometry.coordinates) : null
    return searchCrs(query, { near, purpose: 'source' })
      .map((choice) => ({ choice, doubts: doubtsAbout(choice.code, bounds) }))
      .filter(({ doubts }) => query !== '' || doubts < IMPOSSIBLE)
      .sort((a, b) => a.doubts - b.doubts)
      .map(({ choice }) => choice)
  },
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
  return drawnData(
    workspace,
    layers.filter(({ visible }) => visible),
  )
}

function drawnData(workspace: Workspace, layers: Layer[]): Dataset[] {
  return layers.flatMap((layer) => {
    const { dataset } = workspace.dataOf(layer)
    return dataset ? passingData(dataset, layer.filter) : []
  })
}

/** How many warnings data of these bounds would raise if it were said to be in this system. */
function doubtsAbout(code: string, bounds: Box | null): number {
  // A PROJ string is the only choice, and is often half typed.
  if (isProjString(code)) return 0
  const { crs, notices } = identifyCrs({ override: code, bounds, file: '' })
  return crs.definition === null ? IMPOSSIBLE : notices.length
}
