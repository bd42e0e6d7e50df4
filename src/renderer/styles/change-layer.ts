import type { Edit } from '../../shared/document/edits'
import type { Layer } from '../../shared/document/schema/layer'
import type { DataSummary } from '../../shared/protocol/workspace-state'
import { sendEdit } from '../bridge'
import type { Option } from '../controls/select'

/** What the panels of a layer whose file could be read take. */
export interface LayerProps {
  layer: Layer
  data: DataSummary
}

export function changeLayer(
  layer: Layer,
  change: Extract<Edit, { kind: 'changeLayer' }>['change'],
  gesture?: string,
): void {
  void sendEdit({ kind: 'changeLayer', layerId: layer.id, change }, gesture)
}

export function fieldOptions({ fields }: DataSummary): Option<string>[] {
  return fields.map(({ name }) => ({ value: name, label: name }))
}
