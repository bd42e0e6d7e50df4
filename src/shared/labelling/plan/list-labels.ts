import { clipToBox } from '../../geo/clip-to-box'
import { featureCount, type Box, type Point } from '../../geo/geometry'
import { findField, textOf } from '../../data/fields'
import { labelKey } from '../../document/label-key'
import type { HandEdit } from '../../document/schema/hand-edit'
import type { Lettering } from '../../document/schema/lettering'
import { areaAnchor } from '../areas/area-poses'
import { areaOf, isLabelled, outerRadius, pointsOf, ringsOf, roughWidthOf, type Label, type NamedLine } from '../label'
import { lineSitesOf } from '../lines/line-sites'
import type { PageLayer } from '../../compose/frame-layer'
import { markRepeats } from './repeats'
import { knownRank } from './weights'
import { abbreviate } from '../fitting/stack'

/**
 * The priority that an area loses while it is below so many times the size of its name.
 * The Vatican must not displace Rome, Switzerland goes before Bern, and no city may displace India.
 */
const AREA_SIZES = [
  { below: 0.04, loses: 3.5, landLoses: 2.75 },
  { below: 0.3, loses: 1.5, landLoses: 0.25 },
  { below: 2.5, loses: 0, landLoses: 0 },
  { below: Infinity, loses: -1.5, landLoses: -1.5 },
]
/** What a small area loses instead if it is only the scrap of one that lies beyond the frame. */
const SCRAP_LOSS = 4.5
/** What a line loses if it is shorter than its name, such as one arm of a delta. */
const SHORT_LINE_LOSS = 2
/** And what a name loses that its line bears elsewhere. */
const REPEAT_LOSS = 1

/** The labels of every named feature of a layer that shows in the frame. */
export function listLabels(page: PageLayer, frame: Box, lettering: Lettering): Label[] {
  const { layer } = page
  if (!layer.lettering.enabled) return []
  const geometry = clipToBox(page.geometry, frame)
  const { kind } = geometry
  const { shortField, leaders, keepsSize, sizeByArea, ground } = layer.lettering
  const shortNames = shortField === null ? undefined : findField(page.dataset, shortField)?.values

  const labelOf = (feature: number, anchor: Point, repeat = 0, keyFeature = feature): Label => {
    const style = page.styles[page.styleOf[feature]]
    const text = page.texts[feature]
    const standsOut = kind === 'polygon' || (kind === 'point' && style.priority > layer.style.priority + 1)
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
      takesLeader: leaders === 'auto' ? standsOut || lettering.symbols === 'all' : leaders === 'always',
    }
  }

  if (kind === 'line') {
    return lineSitesOf(page, geometry).map(({ feature, anchor, repeat, keyFeature, line }) =>
      rankedByLength({ ...labelOf(feature, anchor, repeat, keyFeature), line }, line, repeat),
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
    if (anchor)
      labels.push(
        rankedBySize(
          { ...labelOf(feature, anchor), shape: { geometry, feature, sizeByArea } },
          ground === 'land',
          frame,
        ),
      )
  }
  markRepeats(labels, layer.lettering.repeatGap)
  return labels
}

function rankedByLength(label: Label, { stretch }: NamedLine, repeat: number): Label {
  const isShort = stretch.course.length < roughWidthOf(label.text, label.style)
  return lowered(label, isShort ? SHORT_LINE_LOSS : repeat > 0 ? REPEAT_LOSS : 0)
}

/** An area is small beside its short name, and roomy beside its whole one. */
function rankedBySize(label: Label, isLand: boolean, frame: Box): Label {
  const { text, shortText, style } = label
  const area = areaOf(label)
  const size = AREA_SIZES.find(
    ({ below }) => area < below * roughWidthOf(below < 1 ? shortText : text, style) * style.size,
  )
  if (size && size.below < 1 && touchesFrame(label, frame)) return lowered(label, SCRAP_LOSS)
  return lowered(label, (isLand ? size?.landLoses : size?.loses) ?? 0)
}

function touchesFrame({ shape }: Label, frame: Box): boolean {
  const isOnEdge = (value: number, at: number): boolean =>
    Math.min(value - frame[at & 1], frame[2 + (at & 1)] - value) < 1e-6
  return shape !== undefined && ringsOf(shape.geometry, shape.feature).some((ring) => ring.some(isOnEdge))
}

function lowered(label: Label, loss: number): Label {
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
