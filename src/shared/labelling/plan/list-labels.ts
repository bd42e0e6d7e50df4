import { knownRank } from '../../compose/classify'
import { splitStyle, type NamedFeatures } from '../../compose/named-features'
import { labelKey } from '../../document/label-key'
import type { HandEdit } from '../../document/schema/frame'
import type { Lettering } from '../../document/schema/lettering'
import { clipToBox } from '../../geo/clip-to-box'
import type { Box, Point } from '../../geo/geometry'
import { hanFormsOf } from '../../text/language'
import { areaAnchor } from '../areas/area'
import { abbreviatorOf } from '../fitting/stack'
import { keyFiguresFor } from '../key-numbers'
import { areaOf, byImportance, pointsOf, ringsOf, roughWidthOf, type Label, type NamedLine } from '../label'
import { lineSitesOf } from '../lines/line-sites'
import { shieldLabelsOf } from '../shields/shield-labels'
import { squareSitesOf, streetSitesOf } from '../streets/street-sites'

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
/** A street's second name goes after the first name of any lane. */
const STREET_REPEAT_LOSS = 3
/** In points. */
const ROUNDING = 0.05

/** The labels that one rule gives the features that show in the frame. */
export function listLabels(named: NamedFeatures, frame: Box, lettering: Lettering): Label[] {
  const { owner, featureIds, texts, shortTexts, language, placing } = named
  const geometry = clipToBox(named.geometry, frame)
  if (named.routes) return shieldLabelsOf(named, named.routes, geometry)
  const { kind } = geometry
  const { leaders, keepsSize, sizeByArea } = placing
  const isStreet = placing.along === 'street' && kind !== 'point'
  const shorten = abbreviatorOf(lettering.abbreviations)
  // A street drops its small words only at a further step.
  const abbreviate = isStreet ? abbreviatorOf(lettering.abbreviations.filter(([, short]) => short !== '')) : shorten
  const keyFigures = placing.keyNumbers ? keyFiguresFor(named.rows.length) : undefined
  const hanForms = language && hanFormsOf(language)
  const styles = named.types.values.map(({ priority, ...style }) => ({
    priority,
    style: hanForms ? { ...style, language: hanForms } : style,
  }))

  const labelOf = (feature: number, anchor: Point, repeat = 0, keyFeature = feature): Label => {
    const { style, priority } = styles[named.types.indexOf[feature]]
    const text = texts[feature]
    const standsOut = kind === 'polygon' || (kind === 'point' && priority > named.priority + 1)
    return {
      key: labelKey(owner, featureIds.of(keyFeature), repeat),
      layerId: owner.layerId,
      ruleId: owner.ruleId,
      feature,
      kind,
      text,
      shortText: shortTexts?.[feature] || abbreviate(text),
      style,
      language,
      anchor,
      radius: kind === 'point' ? named.reaches[feature] : 0,
      priority,
      rank: knownRank(named.ranks[feature], named.rank),
      keepsSize,
      keyFigures,
      omitted: undefined,
      takesLeader: leaders === 'auto' ? standsOut || lettering.symbols === 'all' : leaders === 'always',
    }
  }
  const pointLabelOf = (feature: number, point: Point, number: number): Label => {
    const label = labelOf(feature, point, number)
    const ruleId = named.leadingRules.get(feature)
    if (ruleId === undefined) return placing.symbolAlone && label.radius > 0 ? { ...label, isPictogram: true } : label
    // To the engine the symbol is another label's, so this one keeps the clearance from it.
    const offset = label.radius + Math.max(label.style.offset, lettering.clearance + ROUNDING)
    const follows = labelKey({ ...owner, ruleId }, featureIds.of(feature), number)
    return { ...label, radius: 0, style: { ...label.style, offset }, follows, takesLeader: false }
  }

  if (isStreet) {
    return (kind === 'line' ? streetSitesOf : squareSitesOf)(named, geometry).flatMap((sites) => {
      const keys = sites.map(({ keyFeature, repeat }) => labelKey(owner, featureIds.of(keyFeature), repeat))
      return sites.map(({ feature, anchor, repeat, keyFeature, line, ...ground }, at): Label => {
        const label = labelOf(feature, anchor, repeat, keyFeature)
        const terseText = label.shortText === abbreviate(label.text) ? shorten(label.text) : label.shortText
        const shape = line ? undefined : { geometry, feature, sizeByArea }
        const street = { ...ground, keys, terseText }
        return lowered({ ...label, line, shape, street, takesLeader: false }, at > 0 ? STREET_REPEAT_LOSS : 0)
      })
    })
  }
  if (kind === 'line') {
    return lineSitesOf(named, geometry).map(({ feature, anchor, repeat, keyFeature, line }) =>
      rankedByLength({ ...labelOf(feature, anchor, repeat, keyFeature), line }, line, repeat),
    )
  }
  const labels: Label[] = []
  for (const feature of named.rows) {
    if (kind === 'point') {
      pointsOf(geometry, feature).forEach((point, number) => labels.push(pointLabelOf(feature, point, number)))
      continue
    }
    const anchor = areaAnchor(geometry, feature)
    const shape = { geometry, feature, sizeByArea }
    if (anchor) labels.push(rankedBySize({ ...labelOf(feature, anchor), shape }, named.isLand, frame))
  }
  markRepeats(labels, placing.repeatGap)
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

/** All of a hand edit that changes what the engine is asked, as moving, hiding or recolouring a label does not. */
export function questionOf(edit: HandEdit | undefined): string {
  if (!edit?.style && edit?.text === undefined && edit?.visibility !== 'forced') return ''
  const { text, visibility, style = {} } = edit
  const question = JSON.stringify({ ...splitStyle(style).type, text, forced: visibility === 'forced' || undefined })
  return question === '{}' ? '' : question
}

/** The label with the user's own wording and type. The user's words are never abbreviated. */
export function asEdited(label: Label, edit: HandEdit): Label {
  const overrides = Object.entries(splitStyle(edit.style ?? {}).type).filter(([, value]) => value !== undefined)
  const forced = edit.visibility === 'forced'
  const text = edit.text ?? label.text
  return {
    ...label,
    text,
    shortText: edit.text ?? label.shortText,
    style: { ...label.style, ...Object.fromEntries(overrides) },
    street: label.street && { ...label.street, terseText: edit.text ?? label.street.terseText },
    omitted: forced || text !== label.text ? undefined : label.omitted,
    forced,
  }
}

/** An area this many times smaller than another with its name is taken for an outlying part of it, however far away. */
const OUTLIER_RATIO = 30

/** Of the points or areas with one name that lie within `gap` of each other, only the most important is lettered. */
function markRepeats(labels: Label[], gap: number): void {
  if (gap === 0) return
  const firsts = new Map<string, Label>()
  const namesakes = new Map<Label, Label[]>()
  for (const label of labels) {
    if (label.text === '') continue
    const first = firsts.get(label.text)
    if (!first) firsts.set(label.text, label)
    else if (!namesakes.get(first)?.push(label)) namesakes.set(first, [first, label])
  }
  for (const group of namesakes.values()) {
    const ordered = group
      .map((label) => ({ label, area: areaOf(label) }))
      .sort((a, b) => b.area - a.area || byImportance(a.label, b.label) || (a.label.key < b.label.key ? -1 : 1))
    const kept: Label[] = []
    for (const { label, area } of ordered) {
      const isNear = ({ anchor: [x, y] }: Label): boolean =>
        (x - label.anchor[0]) ** 2 + (y - label.anchor[1]) ** 2 < gap * gap
      if (area * OUTLIER_RATIO < ordered[0].area || kept.some(isNear)) label.omitted = 'repeat'
      else kept.push(label)
    }
  }
}
