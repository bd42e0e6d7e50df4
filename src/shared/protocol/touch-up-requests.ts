import { z } from 'zod'
import { handEditSchema, type HandEdit, type Pose } from '../document/schema/frame'
import type { TextStyle } from '../document/schema/label-rule'
import type { Item } from '../drawing/drawing'
import type { Box } from '../geo/geometry'
import type { Orphan } from '../pipeline/orphans'
import type { SheetLabel } from './packed-labels'
import { request } from './request'
import type { GlyphOutline } from './sheet-updates'

const keys = z.array(z.string())
/** Requests in a row with the same gesture, as from a key held down, are one step to undo. */
const gesture = z.string().optional()

export interface LabelDescription {
  edit: HandEdit
  /** As it is printed, the hand edit included. */
  style: TextStyle
  /** As the layer words it. */
  originalText: string
  pose: Pose
  /** The labels that it overlaps, or that stand in its way. */
  blockers: string[]
  /** Clean ones first, by preference. */
  positions: { pose: Pose; box: Box; blockers: string[] }[]
}

/** Whether the labels' pictograms move with their names. */
const byPictogram = z.boolean().optional()

/** A label with what it would print. */
export type PreviewedLabel = SheetLabel & { items: Item[] }

/** The work on single labels. Each change is one step to undo, with the neighbours that make way for it. */
export const touchUpRequests = {
  /** Pins the labels dx, dy points from where they stand, y downward. One that was not printed now is. */
  moveLabels: request(z.object({ keys, dx: z.number(), dy: z.number(), byPictogram, gesture })),
  /** Pins the labels at `angle` degrees clockwise, or turned further `by` so many. */
  turnLabels: request(z.object({ keys, angle: z.number().optional(), by: z.number().optional(), gesture })),
  /** Pins the label at its next best position, or the one before. */
  stepLabel: request(z.object({ key: z.string(), step: z.literal([1, -1]), gesture })),
  /** Pins the labels where they stand. */
  pinLabels: request(z.object({ keys })),
  /** Hands the labels back to the engine. */
  unpinLabels: request(z.object({ keys })),
  /** Null takes that part of the hand edit away. A style is merged with what the label already has. */
  editLabels: request(
    z.object({
      keys,
      change: z
        .object({
          visibility: handEditSchema.shape.visibility.nullable(),
          text: handEditSchema.shape.text.nullable(),
          style: z.record(z.string(), z.unknown()).nullish() as z.ZodType<
            Partial<TextStyle> | null | undefined,
            Partial<TextStyle> | null | undefined
          >,
        })
        .partial(),
      gesture,
    }),
  ),
  /** Drops every hand edit of these labels, or of these orphans. */
  resetLabels: request(z.object({ keys })),
  /** The labels as they would be printed after such a move or turn. Changes nothing. */
  previewLabels: request(
    z.object({ keys, dx: z.number().default(0), dy: z.number().default(0), byPictogram, angle: z.number().optional() }),
  ).replies<{ labels: PreviewedLabel[]; outlines: GlyphOutline[] }>(),
  /** Null when the sheet has no such label. */
  describeLabel: request(z.object({ key: z.string() })).replies<LabelDescription | null>(),
  /** For each label, the keys of those that it overlaps or that stand in its way. */
  listBlockers: request(z.object({ keys })).replies<string[][]>(),
  listOrphans: request(z.void()).replies<Orphan[]>(),
  /** Gives an orphan's hand edit to the label `to`. */
  adoptOrphan: request(z.object({ key: z.string(), to: z.string() })),
}
