import { ArrowUp } from 'lucide-react'
import { useEffect, useState, type ReactNode } from 'react'
import { sampleOf } from '../../shared/compose/resolve-styles'
import { findField } from '../../shared/data/fields'
import type { FieldSummary } from '../../shared/data/table'
import { nameRuleOf, ruleOfClass, symbolOfClass } from '../../shared/document/classes'
import type { FeatureClass } from '../../shared/document/schema/layer'
import { send } from '../bridge'
import { Button } from '../controls/button'
import { Checkbox } from '../controls/checkbox'
import { Dialog } from '../controls/dialog'
import { Row } from '../controls/layout'
import { Segmented } from '../controls/segmented'
import { Select } from '../controls/select'
import { Slider } from '../controls/slider'
import { fieldOptions, type LayerProps } from './change-layer'
import { makeClasses, type Classing } from './make-classes'
import { Swatch } from './swatch'

const WAYS = [
  { value: 'value', label: 'By value' },
  { value: 'range', label: 'By range' },
] as const
const BREAKS = [
  { value: 'pyramid', label: 'Few great, many small' },
  { value: 'equal-counts', label: 'Equal counts' },
  { value: 'equal-steps', label: 'Equal steps' },
] as const
const VARIATIONS = [
  { value: 'size', label: 'Size' },
  { value: 'colour', label: 'Colour' },
] as const

/** A number with no more values than this is a code, and is classed by value. */
const MOST_CODES = 8

interface ClassifyDialogProps extends LayerProps {
  onDone(classes: FeatureClass[]): void
  onClose(): void
}

export function ClassifyDialog({ layer, data, onDone, onClose }: ClassifyDialogProps): ReactNode {
  const [field, setField] = useState(
    (findField(data, layer.rank?.field ?? layer.classes[0]?.field ?? '') ?? data.fields[0]).name,
  )
  const [asked, setAsked] = useState<Partial<Classing>>({})
  const { summary, order = [] } = useFieldFacts(layer.id, field)

  const by = asked.by ?? (summary?.numbers && summary.distinct > MOST_CODES ? 'range' : 'value')
  const classing: Classing = {
    field,
    by,
    count: by === 'range' ? 3 : MOST_CODES,
    breaks: data.kind === 'polygon' ? 'equal-counts' : 'pyramid',
    smallestFirst: layer.rank?.field === field && layer.rank.smallestFirst,
    vary: data.kind === 'polygon' ? 'colour' : 'size',
    order,
    ...asked,
  }
  const bind = <Name extends keyof Classing>(name: Name) => ({
    value: classing[name],
    onChange: (value: Classing[Name]) => setAsked({ ...asked, [name]: value }),
  })
  const classes = summary ? makeClasses(classing, summary, layer, data.kind) : []
  const raise = (index: number) => {
    const names = classes.map(({ name }) => name)
    setAsked({ ...asked, order: names.toSpliced(index - 1, 2, names[index], names[index - 1]) })
  }
  const rule = nameRuleOf(layer)
  const finish = (classes: FeatureClass[]) => (onDone(classes), onClose())

  return (
    <Dialog
      title={`Classify ${layer.name}`}
      onClose={onClose}
      actions={
        <>
          {layer.classes.length > 0 && <Button onPress={() => finish([])}>No classes</Button>}
          <span className="spring" />
          <Button onPress={onClose}>Cancel</Button>
          <Button look="primary" isDisabled={classes.length === 0} onPress={() => finish(classes)}>
            Classify
          </Button>
        </>
      }
    >
      <Select
        label="Field"
        options={fieldOptions(data)}
        value={field}
        onChange={(field) => (setField(field), setAsked({}))}
      />
      <Segmented label="Classes" options={WAYS} {...bind('by')} />
      <Slider label="At most" min={1} max={by === 'range' ? 8 : 24} {...bind('count')} />
      <Row label="Breaks">
        <Select label="Breaks" hideLabel options={BREAKS} isDisabled={by === 'value'} {...bind('breaks')} />
        <Checkbox label="Smallest first" isDisabled={by === 'value'} {...bind('smallestFirst')} />
      </Row>
      <Segmented label="Differ in" options={VARIATIONS} {...bind('vary')} />
      <ul className="class-list class-preview" aria-label="The new classes">
        {summary && classes.length === 0 && (
          <li className="empty-note">{`${field} has no ${by === 'range' ? 'range of numbers' : 'values'} to classify by.`}</li>
        )}
        {classes.length > 0 &&
          [...classes, { name: 'Everything else' }].map(({ name }, index) => (
            <li key={`${index === classes.length} ${name}`} className="list-row">
              <Swatch kind={data.kind} symbol={symbolOfClass(layer.symbol, classes[index])} />
              <span className="row-name">{name}</span>
              {rule && <span className="row-count">{sampleOf(ruleOfClass(rule, classes[index]).style).size} pt</span>}
              {by === 'value' && (
                <Button
                  look="quiet"
                  icon={ArrowUp}
                  aria-label={`Raise ${name}`}
                  isDisabled={index === 0 || index === classes.length}
                  onPress={() => raise(index)}
                />
              )}
            </li>
          ))}
      </ul>
    </Dialog>
  )
}

function useFieldFacts(layerId: string, field: string): { summary?: FieldSummary; order?: string[] } {
  const [found, setFound] = useState<{ field: string; summary?: FieldSummary; order?: string[] }>()
  useEffect(() => {
    void Promise.all([send('fieldSummary', { layerId, field }), send('rankValues', { layerId, field })]).then(
      ([summary, order]) => setFound({ field, summary, order }),
    )
  }, [layerId, field])
  return found?.field === field ? found : {}
}
