import { z } from 'zod'
import { INK_LIMITS, MOST_BLEED_MM, MOST_SAFE_MARGIN_MM } from './press-limits'
import { POINTS_PER_MM } from '../../geo/geometry'

/** How the sheet is exported. Lengths are in points. */
export const pressSchema = z.object({
  title: z.string().default(''),
  author: z.string().default(''),
  colourMode: z.enum(['rgb', 'cmyk']).default('rgb'),
  /** The path of the printer's ICC profile, through which a CMYK file's RGB colours are converted. */
  profile: z.string().min(1).nullable().default(null),
  /** Makes a CMYK file PDF/X-4, with `profile` as its output intent. */
  pdfx: z.boolean().default(false),
  /** The most ink in one place, in per cent. */
  inkLimit: z.number().min(INK_LIMITS.least).max(INK_LIMITS.most).default(300),
  /** Whether black type, symbols and hairlines are printed over the inks beneath them. */
  overprint: z.boolean().default(true),
  bleed: z
    .number()
    .min(0)
    .max(MOST_BLEED_MM * POINTS_PER_MM)
    .default(0),
  /** Crop and registration marks. */
  marks: z.boolean().default(false),
  /** From the edge of the trimmed page; no label is placed nearer. */
  safeMargin: z
    .number()
    .min(0)
    .max(MOST_SAFE_MARGIN_MM * POINTS_PER_MM)
    .default(3 * POINTS_PER_MM),
  /** Draws type as shapes, which need no font but cannot be searched or retyped. */
  outlines: z.boolean().default(false),
})
export type Press = z.infer<typeof pressSchema>
