import { mediaBoxOf } from '../compose/page-boxes'
import { nameForScripts } from '../document/layers'
import { pageOf } from '../document/page'
import { legendClasses } from '../drawing/furniture/legend-entries'
import { boxAround } from '../geo/boxes'
import { scaleOf } from '../geo/change-view'
import { boundsOf, type Box, type Point } from '../geo/geometry'
import { frameBoxOf } from '../geo/page'
import { pageTransform } from '../geo/page-transform'
import { pathOfName, wordingOf } from '../labelling/fitting/set-type'
import type { LabelStatus } from '../labelling/placement/lettered-label'
import { poseOf } from '../labelling/placement/placement'
import type { ComposedSheet } from './compose-sheet'
import type { ComposedFrame } from './frame-stages'

/** What `--report` writes, in points from the top left of the PDF's media box. Scripts depend on every name. */
export interface Report {
  page: [width: number, height: number]
  /** The main one first. */
  frames: ReportedFrame[]
  legend: ReturnType<typeof legendClasses>
  labels: ReportedLabel[]
  warnings: string[]
}

export interface ReportedFrame {
  name: string
  page: number
  box: Box
  /** The 6500 of 1:6,500, true at the middle of the frame. Null without a coordinate system. */
  scale: number | null
  rotation: number
  crs: string | null
  /** West, south, east and north in that system. */
  extent: Box
}

export interface ReportedLabel {
  layer: string
  /** Its index in `frames`. */
  frame: number
  /** A `pictogram` stands without its name, so its `text` is empty. */
  kind: 'name' | 'shield' | 'pictogram'
  /** As it is worded on the sheet. Shields that stand side by side have `;` between their numbers. */
  text: string
  /** Only when `text` is an abbreviation, a key number, or a route number without its prefix. */
  fullText?: string
  /** The name that a lone pictogram had no room for. */
  unprintedName?: string
  /** The box of a printed pictogram, with its name or without. */
  pictogram?: Box
  status: LabelStatus
  /** Only when it is unplaced. */
  reason?: string
  anchor: Point
  /** For a label that is not printed, where it would best like to be. */
  box: Box
  /** Of the type as printed. */
  size: number
  /** For printed text that follows a line: points along its middle, in reading order. */
  path?: Point[]
  leader?: true
  /** The number that is printed for the name. `text` is then that number. */
  key?: number
}

export function reportOf({ project, frames, warnings }: ComposedSheet, otherWarnings: string[] = []): Report {
  const { size, trimOrigin } = mediaBoxOf(pageOf(project), project.press)
  return {
    page: measured(size, [0, 0]),
    frames: frames.map((frame) => reportFrame(frame, trimOrigin)),
    legend: legendClasses(frames[0].layers, frameBoxOf(frames[0].view)),
    labels: frames.flatMap((frame, index) => reportLabels(frame, index, trimOrigin)),
    warnings: [...new Set([...warnings, ...otherWarnings])],
  }
}

function reportFrame({ frame: { name, crs }, view }: ComposedFrame, origin: Point): ReportedFrame {
  const box = frameBoxOf(view)
  const { toMap } = pageTransform(view)
  const scale = scaleOf(view)
  return {
    name,
    page: 1,
    box: measured(box, origin),
    scale: scale && Number(scale.toPrecision(6)),
    rotation: 0,
    crs,
    extent: boundsOf([...toMap([box[0], box[3]]), ...toMap([box[2], box[1]])])!,
  }
}

function reportLabels({ frame, layers, plan, lettered }: ComposedFrame, index: number, origin: Point): ReportedLabel[] {
  const names = new Map(layers.map(({ layer }) => [layer.id, nameForScripts(layer)]))
  return lettered.labels.map(({ key, layerId, text, status, reason, anchor, box, printed, keyNumber, form }, site) => {
    const label = plan.labels[site]
    const pose = printed && poseOf(plan, frame.placement, key)
    const isAlone = form === 'pictogram'
    const wording = isAlone ? '' : pose ? wordingOf({ ...label, keyNumber }, pose) : text
    const path =
      pose?.angle !== undefined && label.line && !printed?.leader
        ? pathOfName(label, pose, plan.input.typesetter)
        : undefined
    return {
      layer: names.get(layerId)!,
      frame: index,
      kind: form ?? (label.isPictogram && text === '' ? 'pictogram' : 'name'),
      text: wording,
      fullText: wording === text || isAlone ? undefined : text,
      unprintedName: (isAlone && text) || undefined,
      pictogram: printed?.pictogram && measured(boxAround(printed.pictogram, 2 * label.radius), origin),
      status,
      reason: status === 'unplaced' ? reason : undefined,
      anchor: measured(anchor, origin),
      box: measured(box, origin),
      size: Math.round((printed?.size ?? label.style.size) * 1000) / 1000,
      path: path?.map((point) => measured(point, origin)),
      key: keyNumber,
      leader: printed?.leader ? true : undefined,
    }
  })
}

/** JSON with a line for each label. */
export function formatReport({ page, ...lists }: Report): string {
  const lines = (items: unknown[]): string =>
    items.length === 0 ? '[]' : `[\n    ${items.map((item) => JSON.stringify(item)).join(',\n    ')}\n  ]`
  const rest = Object.entries(lists).map(([name, items]) => `,\n  "${name}": ${lines(items)}`)
  return `{\n  "page": ${JSON.stringify(page)}${rest.join('')}\n}\n`
}

function measured<Lengths extends number[]>(lengths: [...Lengths], origin: Point): Lengths {
  return lengths.map((length, index) => Math.round((origin[index % 2] + length) * 1000) / 1000) as Lengths
}
