import { useState, type ReactNode } from 'react'
import { idsOf } from '../../shared/document/layers'
import { unusedName } from '../../shared/document/page'
import type { Layer } from '../../shared/document/schema/layer'
import { partSchema, type Part } from '../../shared/document/schema/symbol'
import { Checkbox } from '../controls/checkbox'
import { Note, Section } from '../controls/layout'
import { Segmented } from '../controls/segmented'
import { Select } from '../controls/select'
import { OpacitySlider } from '../controls/slider'
import { Unhurried } from '../panels/unhurried'
import { changeLayer, changeLayers, type LayerProps } from './change-layer'
import { ClassesSection } from './classes-section'
import { ExpressionField } from './expression-field'
import type { StyleTarget } from './restyle'
import { SymbolSection } from './symbol-section'
import { chooseRule, TypeSection, useChosenRule } from './type-section'

const BLENDS = [
  { value: 'normal', label: 'Normal', detail: 'Covers what lies beneath' },
  { value: 'multiply', label: 'Multiply', detail: 'Darkens what lies beneath, as a second ink does' },
] as const

export function StyleTab({ layer, data }: LayerProps): ReactNode {
  const [chosen, setChosen] = useState<StyleTarget>('all')
  const isGone = typeof chosen === 'number' ? chosen >= layer.classes.length : layer.classes.length === 0
  const target = isGone ? 'all' : chosen
  const rule = useChosenRule(layer)

  return (
    <>
      <ClassesSection layer={layer} data={data} target={target} onChoose={setChosen} />
      <Unhurried>
        <SymbolSection layer={layer} data={data} target={target} />
      </Unhurried>
      <Unhurried>
        {rule && (
          <TypeSection layer={layer} data={data} rule={rule} target={target}>
            {layer.labels.length > 1 && (
              <Select
                label="Label rule"
                options={layer.labels.map(({ id, name }) => ({ value: id, label: name }))}
                value={rule.id}
                onChange={chooseRule}
              />
            )}
          </TypeSection>
        )}
        <Section title="Whole layer">
          <OverlayFields layers={[layer]} />
          <ExpressionField
            label="Storey"
            data={data}
            placeholder="All on one"
            value={layer.storey}
            onChange={(storey) => changeLayer(layer, { storey })}
          />
          <Note>
            The storey is a field of numbers, or an expression. A higher one is drawn over a lower, as a bridge is.
          </Note>
          {(layer.asPoints || data.kind !== 'point') && (
            <Checkbox
              label="Show each as a point at its middle"
              value={layer.asPoints}
              onChange={(asPoints) =>
                changeLayer(layer, { asPoints, symbol: asPoints ? withMarker(layer.symbol) : layer.symbol })
              }
            />
          )}
        </Section>
      </Unhurried>
    </>
  )
}

/** Without a marker, a layer that becomes points would show nothing. */
function withMarker(symbol: Part[]): Part[] {
  if (symbol.some(({ kind }) => kind === 'marker')) return symbol
  return [
    ...symbol,
    partSchema.parse({ kind: 'marker', id: unusedName('marker', '-', idsOf(symbol)), fill: '#000000' }),
  ]
}

/** How layers are laid on what is beneath them. The fields show the top layer and change all. */
export function OverlayFields({ layers }: { layers: Layer[] }): ReactNode {
  const { opacity, blend } = layers.at(-1)!
  return (
    <>
      <OpacitySlider
        label="Layer opacity"
        value={opacity}
        onChange={(opacity, gesture) => changeLayers(layers, () => ({ opacity }), gesture)}
      />
      <Segmented<string>
        label="Blend"
        options={BLENDS}
        value={layers.every((layer) => layer.blend === blend) ? blend : ''}
        onChange={(blend) => changeLayers(layers, () => ({ blend: blend as Layer['blend'] }))}
      />
    </>
  )
}
