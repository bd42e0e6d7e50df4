import { z } from 'zod'
import { colourSchema } from '../../colour/schema'

export const SHIELD_SHAPES = ['rounded', 'box', 'oval', 'hexagon', 'octagon', 'shield', 'badge'] as const
export type ShieldShape = (typeof SHIELD_SHAPES)[number]

/** Which route numbers a design is for, and the room that they take in it. An empty list lets anything through. */
export const shieldFormSchema = z.object({
  /** ISO codes, such as PT. */
  countries: z.array(z.string()).default([]),
  /** What stands before the number, as `EN` and `US Hwy` do. Case, spaces, stops and hyphens do not count. */
  prefixes: z.array(z.string()).default([]),
  /** OpenStreetMap's, such as `US:I`, each with those beneath it. A number needs one of these or one of the prefixes. */
  networks: z.array(z.string()).default([]),
  /** For the class of the road, such as `fclass = 'motorway'`. */
  filter: z.string().default(''),
  /** What is printed. */
  text: z.string().default('{prefix} {number}'),
  shape: z.enum(SHIELD_SHAPES).default('rounded'),
})
export type ShieldForm = z.infer<typeof shieldFormSchema>

export const shieldDesignSchema = shieldFormSchema.extend({
  name: z.string(),
  fill: colourSchema.default('#ffffff'),
  outline: colourSchema.nullable().default('#3a3632'),
  /** Of the type. */
  colour: colourSchema.default('#1c1a18'),
  /** Across the top of the shape `shield`, as an Interstate has it. */
  band: colourSchema.nullable().default(null),
})
export type ShieldDesign = z.infer<typeof shieldDesignSchema>

/** For a number that no design is for. */
export const PLAIN_SHIELD = shieldDesignSchema.parse({ name: 'Other route' })

const field = z.string().nullable().default(null)

/** Makes a rule's text a list of route numbers, which are set in shields. See docs/street-plans.md. */
export const shieldsSchema = z.object({
  /** A field of names. One that is only a route number, such as `US Hwy 20`, gets a shield and is not lettered. */
  nameField: field,
  /** Has the network of each number, with `;` between them. */
  networkField: field,
  countryField: field,
  /** The ISO code for every road. Null takes it from the network, the field, or where the road lies. */
  country: z.string().nullable().default(null),
  /** A number takes the first that is for it. */
  designs: z.array(shieldDesignSchema).max(1000).default([]),
})
export type Shields = z.infer<typeof shieldsSchema>
