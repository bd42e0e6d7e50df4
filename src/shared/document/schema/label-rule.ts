import { z } from 'zod'
import { colourSchema } from '../../colour/schema'
import { HAN_LANGUAGES } from '../../text/han-language'
import { DEFAULT_FONT } from '../../text/typesetter'
import { shieldsSchema } from './shield'
import { varying } from './varying'

// Lengths are in points.

const size = z.number().min(1).max(500)

/** All about a name's type that bears on the room that it takes. */
export const typeSchema = z.object({
  /** A family name, or the path of a font file. */
  font: z.string().min(1),
  weight: z.number().min(100).max(900),
  italic: z.boolean(),
  size,
  capitals: z.boolean(),
  /** Extra space between letters, in em. */
  tracking: z.number().min(-0.2).max(5),
  /** Between the name and the edge of its symbol or line. */
  offset: z.number().min(0).max(200),
  /** Whose forms Chinese characters take, when the font lacks them. */
  language: z.enum(HAN_LANGUAGES).optional(),
})
export type Type = z.infer<typeof typeSchema>

/** The colours of a name. They take no room, so the labelling is never told them. */
export const inkSchema = z.object({
  colour: colourSchema,
  halo: z.object({ colour: colourSchema, width: z.number().positive().max(20) }).nullable(),
})
export type Ink = z.infer<typeof inkSchema>

/** How one name is printed. */
export const textStyleSchema = typeSchema.extend(inkSchema.shape)
export type TextStyle = z.infer<typeof textStyleSchema>

/** How a rule prints its names. */
export const ruleStyleSchema = textStyleSchema.extend({ size: varying(size), colour: varying(colourSchema) })
export type RuleStyle = z.infer<typeof ruleStyleSchema>

export const PLAIN_TEXT_STYLE: TextStyle = {
  font: DEFAULT_FONT,
  weight: 400,
  italic: false,
  size: 7.5,
  capitals: false,
  tracking: 0,
  offset: 0.7,
  colour: '#000000',
  halo: null,
}

/** Where a rule's labels may go. */
export const rulePlacingSchema = z.object({
  /** `street`: the name runs inside its street, and an area is a square. See docs/street-plans.md. */
  along: z.enum(['line', 'street']).default('line'),
  /** A name that has no room gets a number, which the key explains. */
  keyNumbers: z.boolean().default(false),
  /** A point's symbol is placed with its name. It may step aside, and stands alone where the name has no room. */
  symbolAlone: z.boolean().default(false),
  /** The name of a large area is set larger than its style says, and that of a small one smaller. */
  sizeByArea: z.boolean().default(false),
  /** An area whose width and height are both less than this gets no label, as a fountain needs none on a road map. */
  smallestArea: z.number().min(0).max(10_000).default(0),
  /** Its names are never shrunk to fit. */
  keepsSize: z.boolean().default(false),
  /** Where a line's name goes. `beside` is above, or else below. */
  side: z.enum(['beside', 'above', 'below', 'on']).default('beside'),
  /** A long line repeats its name at about this distance; 0 names it once. */
  repeat: z.number().min(0).max(100_000).default(500),
  /** The least room between two labels of this rule with one name. */
  repeatGap: z.number().min(0).max(100_000).default(0),
  /** A field with a shorter form of each name, tried before the list of abbreviations. */
  shortField: z.string().nullable().default(null),
  /** `auto`: areas, points in a class well above the rule's own priority, and every label where all symbols are kept. */
  leaders: z.enum(['auto', 'always', 'never']).default('auto'),
})
export type RulePlacing = z.infer<typeof rulePlacingSchema>

/** 0 to 10, across layers. Where two labels want the same room, the higher one gets it. */
const priority = z.number().min(0).max(10)

/** The id of the rule that gives a layer's features their names. */
export const NAME_RULE = 'name'

/** One kind of label for a layer's features. A road may have two: its name and its number. */
export const labelRuleSchema = z.object({
  /** A part of the key of each of its labels, so it never changes. */
  id: z.string().regex(/^[a-z][a-z\d-]*$/),
  name: z.string().default('Name'),
  enabled: z.boolean().default(true),
  /** Only the features that pass get this label. */
  filter: z.string().default(''),
  /** The label's text as a template, such as `{NAME}`. */
  text: z.string(),
  style: ruleStyleSchema.default(PLAIN_TEXT_STYLE),
  /** Of its key numbers. Null is the colour of its names. */
  keyColour: colourSchema.nullable().default(null),
  /** For a street's name or number that does not lie between its casings, where the style has no halo. */
  outsideHalo: inkSchema.shape.halo.default(null),
  priority: priority.default(3),
  placing: rulePlacingSchema.prefault({}),
  /** For lines: the text is a list of route numbers, which are set in shields. */
  shield: shieldsSchema.nullable().default(null),
})
export type LabelRule = z.infer<typeof labelRuleSchema>

/** How a class's labels differ from the rule's. */
export const ruleChangeSchema = z.object({ enabled: z.boolean(), priority, style: ruleStyleSchema.partial() }).partial()
export type RuleChange = z.infer<typeof ruleChangeSchema>
