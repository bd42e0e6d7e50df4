import { fieldsOfTemplate, templateOf } from '../../shared/data/template'
import { nameRuleOf } from '../../shared/document/classes'
import { idsOf } from '../../shared/document/layers'
import { unusedName } from '../../shared/document/page'
import { labelRuleSchema, NAME_RULE, type LabelRule } from '../../shared/document/schema/label-rule'
import type { Layer } from '../../shared/document/schema/layer'
import type { DataSummary } from '../../shared/protocol/workspace-state'

/** Fields that are often printed beside a name, each with what such a rule is called. */
const USUAL_FIELDS: [RegExp, string][] = [
  [/^name$/i, 'Name'],
  [/^(ref|route|number|road_?n(o|um))$/i, 'Number'],
  [/^(ele|elev|elevation|height|altitude)$/i, 'Height'],
]

/** A further rule prints a field that no other does, if one is known, in the layer's type and below its names. */
export function newRule(layer: Layer, { fields }: Pick<DataSummary, 'fields'>): LabelRule {
  const { labels } = layer
  const printed = labels.flatMap(({ text }) => fieldsOfTemplate(text, fields)).map((name) => name.toLowerCase())
  const free = fields.filter(({ name }) => !printed.includes(name.toLowerCase()))
  const [found] = USUAL_FIELDS.flatMap(([form, name]) =>
    free.filter((field) => form.test(field.name)).map((field) => ({ name, text: templateOf(field.name) })),
  )
  const first = nameRuleOf(layer)
  const names = labels.map(({ name }) => name)
  return labelRuleSchema.parse({
    id: unusedName(first ? 'label' : NAME_RULE, '-', idsOf(labels)),
    name: unusedName(found?.name ?? (first ? 'Label' : 'Name'), ' ', names),
    text: found?.text ?? '',
    ...(first && { style: first.style, priority: Math.max(0, first.priority - 1) }),
  })
}
