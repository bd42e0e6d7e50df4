import { clipToBox } from '../geo/clip-to-box'
import { featureCount, type Box } from '../geo/geometry'
import { labelKey } from '../project/label-key'
import type { HandEdit } from '../project/schema/hand-edit'
import { anchorsOf } from './anchors'
import { isLabelled, outerRadius, type Label } from './label'
import type { PageLayer } from './page-layer'
import { knownRank } from './weights'

/** The labels of every named feature of a layer that shows in the frame. */
export function listLabels(page: PageLayer, frame: Box): Label[] {
  const { layer } = page
  const geometry = clipToBox(page.geometry, frame)
  const labels: Label[] = []
  for (let feature = 0; feature < featureCount(geometry); feature++) {
    if (!isLabelled(page, feature)) continue
    const style = page.styles[page.styleOf[feature]]
    const symbol = geometry.kind === 'point' ? style.symbol : null
    anchorsOf(geometry, feature).forEach((anchor, number) => {
      labels.push({
        key: labelKey(layer.id, page.featureIds[feature], number),
        layerId: layer.id,
        feature,
        kind: geometry.kind,
        text: page.texts[feature],
        style: style.text,
        symbol,
        anchor,
        radius: symbol ? outerRadius(symbol) : 0,
        priority: style.priority,
        rank: knownRank(page.ranks[feature], layer.rank),
      })
    })
  }
  return labels
}

export function changesType(edit: HandEdit | undefined): edit is HandEdit {
  return edit?.text !== undefined || edit?.style !== undefined
}

/** The label with the user's own wording and style. */
export function asEdited(label: Label, edit: HandEdit): Label {
  const overrides = Object.entries(edit.style ?? {}).filter(([, value]) => value !== undefined)
  return { ...label, text: edit.text ?? label.text, style: { ...label.style, ...Object.fromEntries(overrides) } }
}
