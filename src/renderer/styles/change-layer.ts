import type { Edit } from '../../shared/document/edits'
import type { LabelRule } from '../../shared/document/schema/label-rule'
import type { Layer, LayerGroup } from '../../shared/document/schema/layer'
import type { DataSummary } from '../../shared/protocol/workspace-state'
import { sendEdit } from '../bridge'
import type { Option } from '../controls/select'

/** What the panels of a layer whose file could be read take. */
export interface LayerProps {
  layer: Layer
  data: DataSummary
}

export type SingleEdit = Exclude<Edit, { kind: 'several' }>
type LayerChange = Extract<Edit, { kind: 'changeLayer' }>['change']

export function changeLayer(layer: Layer, change: LayerChange, gesture?: string): void {
  changeLayers([layer], () => change, gesture)
}

export function changeLayers(layers: Layer[], changeOf: (layer: Layer) => LayerChange, gesture?: string): void {
  void sendEdits(
    layers.map((layer) => ({ kind: 'changeLayer', layerId: layer.id, change: changeOf(layer) })),
    gesture,
  )
}

/** For the settings of a rule in which classes cannot differ. */
export function changeRule(layer: Layer, rule: LabelRule, change: Partial<LabelRule>, gesture?: string): void {
  const labels = layer.labels.map((each) => (each.id === rule.id ? { ...each, ...change } : each))
  changeLayer(layer, { labels }, gesture)
}

export function changeGroup(group: LayerGroup, change: Partial<LayerGroup>): void {
  void sendEdit({ kind: 'changeGroup', groupId: group.id, change })
}

/** They are one step to undo. */
export async function sendEdits(edits: SingleEdit[], gesture?: string): Promise<void> {
  if (edits.length > 0) await sendEdit(edits.length === 1 ? edits[0] : { kind: 'several', edits }, gesture)
}

export function fieldOptions({ fields }: DataSummary): Option<string>[] {
  return fields.map(({ name }) => ({ value: name, label: name }))
}
