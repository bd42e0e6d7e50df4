import { mediaBoxOf } from '../compose/page-boxes'
import type { Box, Point } from '../geo/geometry'
import { isPrinted } from '../labelling/placement/letter-label'
import type { LabelStatus } from '../labelling/placement/lettered-label'
import { poseOf } from '../labelling/placement/placement'
import type { ComposedSheet } from './compose-sheet'

/** What `--report` writes, in points from the top left of the PDF's media box. Scripts depend on every name. */
export interface Report {
  page: [width: number, height: number]
  labels: ReportedLabel[]
  warnings: string[]
}

export interface ReportedLabel {
  layer: string
  /** As it is worded on the sheet. */
  text: string
  /** Only when `text` is an abbreviation. */
  fullText?: string
  status: LabelStatus
  /** Only when it is unplaced. */
  reason?: string
  anchor: Point
  /** For a label that is not printed, where it would best like to be. */
  box: Box
}

export function reportOf({ project, plan, labels, warnings }: ComposedSheet, otherWarnings: string[] = []): Report {
  const names = new Map(project.layers.map(({ id, name }) => [id, name]))
  const { size, trimOrigin } = mediaBoxOf(project)
  return {
    page: measured(size, [0, 0]),
    labels: labels.map(({ key, layerId, text, status, reason, anchor, box }, site) => {
      const isShort = isPrinted(status) && poseOf(plan, project.placement, key).abbreviated
      const wording = isShort ? plan.labels[site].shortText : text
      return {
        layer: names.get(layerId)!,
        text: wording,
        fullText: wording === text ? undefined : text,
        status,
        reason: status === 'unplaced' ? reason : undefined,
        anchor: measured(anchor, trimOrigin),
        box: measured(box, trimOrigin),
      }
    }),
    warnings: [...new Set([...warnings, ...otherWarnings])],
  }
}

/** JSON with a line for each label. */
export function formatReport({ page, labels, warnings }: Report): string {
  const lines = (items: unknown[]): string =>
    items.length === 0 ? '[]' : `[\n    ${items.map((item) => JSON.stringify(item)).join(',\n    ')}\n  ]`
  return `{\n  "page": ${JSON.stringify(page)},\n  "labels": ${lines(labels)},\n  "warnings": ${lines(warnings)}\n}\n`
}

function measured<Lengths extends number[]>(lengths: [...Lengths], origin: Point): Lengths {
  return lengths.map((length, index) => Math.round((origin[index % 2] + length) * 1000) / 1000) as Lengths
}
