import { z } from 'zod'
import { colourSchema } from '../../colour/schema'
import type { Field } from '../../data/dataset'
import { parseFeatureId } from '../../data/feature-identity'
import { printedValue } from '../../data/printed-values'
import { rawTemplate } from '../../data/template'
import { differences } from '../classes'
import { featureIdOf, layerIdOf, MAIN_FRAME } from '../label-key'
import { withSource } from '../layers'
import { NAME_RULE, textStyleSchema } from '../schema/label-rule'
import type { Project } from '../schema/project'
import { strokeSchema } from '../schema/symbol'

// Only what moves is checked here. The rest is carried over as it is, and checked with the whole project.
const settings = z.looseObject({}).prefault({})

const styleSchema = z.object({
  symbol: z.object({
    fill: colourSchema.nullable(),
    stroke: strokeSchema.nullable(),
    shape: z.string(),
    radius: z.number(),
  }),
  text: textStyleSchema,
  priority: z.number(),
})
type Style = z.infer<typeof styleSchema>

const layerSchema = z.looseObject({
  source: z.object({
    path: z.string().min(1),
    member: z.string().optional(),
    encoding: z.string().optional(),
    crs: z.string().optional(),
  }),
  text: z.string(),
  style: styleSchema,
  classes: z.array(z.looseObject({ style: styleSchema })),
  lettering: settings,
})

const unsourcedLayerSchema = layerSchema.omit({ source: true })

const format1Schema = z.looseObject({
  sheet: z.looseObject({ width: z.number().positive(), height: z.number().positive() }),
  layers: z.array(layerSchema),
  furniture: z
    .looseObject({
      title: settings,
      legend: settings,
      scaleBar: settings,
      northArrow: settings,
      credits: settings,
      index: settings,
    })
    .prefault({}),
  edits: z.looseObject({}),
  placement: z.looseObject({}),
})

/** Format 1 had one frame, one label for each feature, and a whole style in every class. */
export function fromFormat1(document: Record<string, unknown>): Record<string, unknown> {
  const { sheet, layers, furniture, edits, placement, ...rest } = format1Schema.parse(document)
  const { width, height, margins, ...view } = sheet
  const { title, legend, scaleBar, northArrow, credits, neatLine, graticule, index, ...style } = furniture
  const { grid: shown, columns, rows, ...indexSettings } = index
  const frame = { kind: 'frame', id: MAIN_FRAME, ...view, neatLine, graticule, grid: { shown, columns, rows } }
  const pieces = Object.entries({ title, legend, scaleBar, northArrow, credits }).map(([kind, piece]) => ({
    kind,
    id: kind,
    shown: false,
    ...piece,
  }))

  let sources: Project['sources'] = []
  const migrated = layers.map((layer) => {
    const { path, member = '', crs } = layer.source
    const guessesGrid = crs === undefined && view.crs !== null && /\.gpkg\|/i.test(`${path}|${member}`)
    const added = withSource(sources, { ...layer.source, ...(guessesGrid && { guessesGrid }) })
    sources = added.sources
    const text = printsRawValues(layer.id, { ...placement, ...edits }) ? rawTemplate(layer.text) : layer.text
    return { ...migrateLayer({ ...layer, text }), ...added.reference }
  })
  return {
    ...rest,
    sources,
    layers: migrated,
    pages: [{ id: '1', width, height, margins, items: [{ ...frame, edits, placement }, ...pieces] }],
    furniture: style,
    index: indexSettings,
  }
}

/**
 * Format 1 printed NULL, A;B and the like as they stood. Where such a label is on the sheet, or was edited by hand, the
 * layer goes on doing so, or that label would change or go. The key of each label holds its feature's name.
 */
function printsRawValues(layerId: unknown, byKey: Record<string, unknown>): boolean {
  const keys = Object.keys(byKey).filter((key) => layerIdOf(key) === layerId)
  const names: Field = { name: '', type: 'text', values: keys.map((key) => parseFeatureId(featureIdOf(key)).name) }
  return keys.some((key, row) => byKey[key] !== null && printedValue(names, row).mending !== undefined)
}

/** Of a layer without its source, as a copied style is. */
export function layerFromFormat1(layer: unknown): object {
  return migrateLayer(unsourcedLayerSchema.parse(layer))
}

function migrateLayer({ text, style, classes, lettering, ...rest }: z.infer<typeof unsourcedLayerSchema>): object {
  const { enabled, obstacle, ground, ...placing } = lettering
  const base = partsOf(style, style)
  return {
    ...rest,
    obstacle,
    ground,
    symbol: base,
    labels: [{ id: NAME_RULE, enabled, text, style: style.text, priority: style.priority, placing }],
    classes: classes.map(({ style: own, ...featureClass }) => {
      const parts = partsOf(own, style).map((part, at) => [part.id, differences(base[at], part)] as const)
      const type = differences(style.text, own.text)
      const rule = {
        ...(own.priority !== style.priority && { priority: own.priority }),
        ...(Object.keys(type).length > 0 && { style: type }),
      }
      return {
        ...featureClass,
        symbol: Object.fromEntries(parts.filter(([, change]) => Object.keys(change).length > 0)),
        labels: Object.keys(rule).length > 0 ? { [NAME_RULE]: rule } : {},
      }
    }),
  }
}

/** A project does not say whether a layer has points, lines or areas, so each gets the parts for all three. */
function partsOf({ symbol: { fill, stroke, shape, radius } }: Style, base: Style): { id: string }[] {
  const line = stroke ?? base.symbol.stroke ?? { colour: '#000000', width: 0.5, dash: [] }
  const parts = [
    { kind: 'fill', id: 'fill', shown: fill !== null, colour: fill ?? base.symbol.fill ?? '#ffffff' },
    { kind: 'stroke', id: 'stroke', shown: stroke !== null, ...line },
    {
      kind: 'marker',
      id: 'marker',
      shape,
      radius,
      fill,
      outline: stroke?.colour ?? null,
      outlineWidth: line.width,
      dash: line.dash,
    },
  ]
  return parts
}
