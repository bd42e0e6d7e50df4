import { clipToBox } from '../geo/clip-to-box'
import { featureCount, type Box, type Point } from '../geo/geometry'
import { findField, textOf } from '../project/fields'
import { labelKey } from '../project/label-key'
import type { HandEdit } from '../project/schema/hand-edit'
import type { Lettering } from '../project/schema/lettering'
import { areaAnchor } from './areas/area-poses'
import { areaOf, isLabelled, outerRadius, pointsOf, roughWidthOf, type Label } from './label'
import { lineSitesOf } from './lines/line-sites'
import type { PageLayer } from './page-layer'
import { markRepeats } from './repeats'
import { knownRank } from './weights'
import { abbreviate } from './wording'

/**
 * The priority that an area loses while it is below so many times the size of its name.
 * The Vatican must not displace Rome, and no city may displace India.
 */
const AREA_SIZES = [
  { below: 0.04, loses: 3.5 },
  { below: 0.3, loses: 1.5 },
  { below: 2.5, loses: 0 },
  { below: Infinity, loses: -1.5 },
]
/** What a line loses if it is shorter than its name, such as one arm of a delta. */
const SHORT_LINE_LOSS = 2

/** The labels of every named feature of a layer that shows in the frame. */
export function listLabels(page: PageLayer, frame: Box, lettering: Lettering): Label[] {
  const { layer } = page
  if (!layer.lettering.enabled) return []
  const geometry = clipToBox(page.geometry, frame)
  const { kind } = geometry
  const { shortField, leaders, keepsSize, sizeByArea } = layer.lettering
  const shortNames = shortField === null ? undefined : findField(page.dataset, shortField)?.values

  const labelOf = (feature: number, anchor: Point, repeat = 0, keyFeature = feature): Label => {
    const style = page.styles[page.styleOf[feature]]
    const text = page.texts[feature]
    const standsOut = lettering.symbols === 'all' || style.priority > layer.style.priority + 1
    return {
      key: labelKey(layer.id, page.featureIds[keyFeature], repeat),
      layerId: layer.id,
      feature,
      kind,
      text,
      shortText: textOf(shortNames?.[feature] ?? null) || abbreviate(text, lettering.abbreviations),
      style: style.text,
      symbol: kind === 'point' ? style.symbol : null,
      anchor,
      radius: kind === 'point' ? outerRadius(style.symbol) : 0,
      priority: style.priority,
      rank: knownRank(page.ranks[feature], layer.rank),
      keepsSize,
      omitted: undefined,
      takesLeader: leaders === 'auto' ? kind === 'polygon' || (kind === 'point' && standsOut) : leaders === 'always',
    }
  }

  if (kind === 'line') {
    return lineSitesOf(page, geometry).map(({ feature, anchor, repeat, keyFeature, line }) =>
      rankedBySize({ ...labelOf(feature, anchor, repeat, keyFeature), line }),
    )
  }
  const labels: Label[] = []
  for (let feature = 0; feature < featureCount(geometry); feature++) {
    if (!isLabelled(page, feature)) continue
    if (kind === 'point') {
      pointsOf(geometry, feature).forEach((point, number) => labels.push(labelOf(feature, point, number)))
      continue
    }
    const anchor = areaAnchor(geometry, feature)
    if (anchor) labels.push(rankedBySize({ ...labelOf(feature, anchor), shape: { geometry, feature, sizeByArea } }))
  }
  markRepeats(labels, layer.lettering.repeatGap)
  return labels
}

function rankedBySize(label: Label): Label {
  const width = roughWidthOf(label.text, label.style)
  const area = areaOf(label)
  const loss = label.line
    ? Number(label.line.stretch.course.length < width) * SHORT_LINE_LOSS
    : (AREA_SIZES.find(({ below }) => area < below * width * label.style.size)?.loses ?? 0)
  return { ...label, priority: Math.max(0, label.priority - loss) }
}

/** Whether an edit changes what the engine is asked, as moving or hiding a label does not. */
export function changesProblem(edit: HandEdit | undefined): edit is HandEdit {
  return edit?.text !== undefined || edit?.style !== undefined || edit?.visibility === 'forced'
}

/** The label with the user's own wording and style. The user's words are never abbreviated. */
export function asEdited(label: Label, edit: HandEdit): Label {
  const overrides = Object.entries(edit.style ?? {}).filter(([, value]) => value !== undefined)
  const forced = edit.visibility === 'forced'
  const text = edit.text ?? label.text
  return {
    ...label,
    text,
    shortText: edit.text ?? label.shortText,
    style: { ...label.style, ...Object.fromEntries(overrides) },
    omitted: forced || text !== label.text ? undefined : label.omitted,
    forced,
  }
}
