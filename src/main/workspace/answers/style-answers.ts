import { rankFeatures } from '../../../shared/compose/classify'
import { findField, textOf } from '../../../shared/data/fields'
import { applyEdit } from '../../../shared/document/edits'
import { layerById } from '../../../shared/document/layers'
import { shieldsSchema } from '../../../shared/document/schema/shield'
import { freshLook } from '../../../shared/presets/apply-preset'
import { withShieldDesigns } from '../../../shared/presets/fit-shields'
import type { styleRequests } from '../../../shared/protocol/style-requests'
import { listFontFamilies } from '../../fonts/installed-fonts'
import { bundledPreset } from '../files/preset-file'
import { changeSettings } from '../placing/change-settings'
import type { Answers, Workspace } from '../state/workspace'

/** A field with more values than this holds names, not kinds. */
const MOST_RANKED = 1000

export const styleAnswers: Answers<keyof typeof styleRequests> = {
  listFonts(workspace) {
    const { project, frames } = workspace.requireSheet()
    const styled = project.layers.flatMap(({ labels, classes }) => [
      ...labels,
      ...classes.flatMap((each) => Object.values(each.labels)),
    ])
    const edits = frames.flatMap(({ frame }) => Object.values(frame.edits))
    const used = [...styled, ...edits].flatMap(({ style }) => style?.font ?? [])
    return { used: [...new Set(used)], installed: listFontFamilies() }
  },
  rankValues(workspace, { layerId, field }) {
    const { layer, dataset } = layerAndData(workspace, layerId)
    const values = dataset && findField(dataset, field)?.values
    if (!values || !layer.rank) return []
    const ranksOf = new Map<string, number[]>()
    for (const [row, rank] of rankFeatures(dataset, layer.rank).entries()) {
      if (Number.isNaN(rank)) continue
      const text = textOf(values[row])
      if (!ranksOf.has(text)) ranksOf.set(text, [])
      ranksOf.get(text)!.push(rank)
      if (ranksOf.size > MOST_RANKED) return []
    }
    return [...ranksOf]
      .map(([text, ranks]) => ({ text, median: Float64Array.from(ranks).sort()[ranks.length >> 1] }))
      .sort((a, b) => b.median - a.median)
      .map(({ text }) => text)
  },
  suggestShields(workspace, { layerId, ruleId }) {
    const { layer, dataset } = layerAndData(workspace, layerId)
    const rule = layer.labels.find(({ id }) => id === ruleId)
    if (!dataset || !rule) return null
    const shield = shieldsSchema.parse({ networkField: findField(dataset, 'network')?.name })
    return withShieldDesigns([{ ...rule, shield }], dataset, bundledPreset('road').shields)[0]?.shield ?? null
  },
  resetStyle(workspace, { layerId }) {
    const { project } = workspace.requireSheet()
    const { layer, dataset } = layerAndData(workspace, layerId)
    if (!dataset) return
    const { symbol, classes, labels: fresh } = freshLook(project, layer, dataset, bundledPreset(project.preset))
    // The rules keep their words and where they go.
    const labels = layer.labels.map((rule) => {
      const { style, priority } = fresh.find(({ id }) => id === rule.id) ?? rule
      return { ...rule, style, priority }
    })
    const step = applyEdit(project, { kind: 'changeLayer', layerId, change: { symbol, classes, labels } })
    changeSettings(workspace, { ...step, name: `Style ${layer.name} afresh` })
  },
}

function layerAndData(workspace: Workspace, layerId: string) {
  const layer = layerById(workspace.requireSheet().project, layerId)
  return { layer, dataset: workspace.dataOf(layer).dataset }
}
