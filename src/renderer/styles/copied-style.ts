import { z } from 'zod'
import { findField } from '../../shared/data/fields'
import { checkFilter } from '../../shared/data/filter/filter'
import { layerSchema, type Layer } from '../../shared/document/schema/layer'
import type { FeatureClass } from '../../shared/document/schema/style'
import { checkTemplate } from '../../shared/data/template'
import type { DataSummary } from '../../shared/protocol/workspace-state'

const copiedStyleSchema = layerSchema
  .pick({ text: true, rank: true, style: true, classes: true, lettering: true })
  .extend({ kind: z.enum(['point', 'line', 'polygon']) })
type CopiedStyle = z.infer<typeof copiedStyleSchema>

export function copyStyle({ text, rank, style, classes, lettering }: Layer, { kind }: DataSummary): string {
  return JSON.stringify({ kind, text, rank, style, classes, lettering } satisfies CopiedStyle)
}

export function readCopiedStyle(text: string): CopiedStyle | null {
  try {
    return copiedStyleSchema.parse(JSON.parse(text))
  } catch {
    return null
  }
}

/** As much of a copied style as suits the layer, and a sentence on what does not. */
export function pasteStyle(
  { kind, text, rank, style, classes, lettering }: CopiedStyle,
  layer: Layer,
  data: DataSummary,
): { change: Partial<Layer>; leftOut: string | null } {
  if (kind !== data.kind) {
    const withType = <Styled extends Pick<Layer, 'style'>>(own: Styled) => ({
      ...own,
      style: { ...own.style, text: style.text },
    })
    return {
      change: { style: withType(layer).style, classes: layer.classes.map(withType) },
      leftOut: `Only the type was pasted, because the style is of ${kind}s and ${layer.name} has ${data.kind}s.`,
    }
  }
  const has = ({ field }: { field: string }) => findField(data, field) !== undefined
  const fits = (each: FeatureClass) =>
    each.match.kind === 'filter' ? checkFilter(each.match.filter, data.fields) === null : has(each)
  const lacking = classes.find((each) => !fits(each))
  return {
    change: {
      style,
      lettering,
      classes: classes.filter(fits),
      ...(text !== '' && checkTemplate(text, data.fields) === null && { text }),
      ...(rank && has(rank) && { rank }),
    },
    leftOut: lacking
      ? `The classes by ${lacking.match.kind === 'filter' ? lacking.match.filter : lacking.field} were left out, because ${layer.name} has no such field.`
      : null,
  }
}
