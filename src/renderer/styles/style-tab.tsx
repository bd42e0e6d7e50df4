import { useState, type ReactNode } from 'react'
import type { FeatureStyle } from '../../shared/document/schema/style'
import { Section } from '../controls/layout'
import { Slider } from '../controls/slider'
import { Unhurried } from '../panels/unhurried'
import { changeLayer, type LayerProps } from '../layers/change-layer'
import { ClassesSection } from './classes-section'
import { restyle, styleOf, type StyleTarget } from './restyle'
import { SymbolFields } from './symbol-fields'
import { TypeFields } from './type-fields'

export function StyleTab({ layer, data }: LayerProps): ReactNode {
  const [chosen, setChosen] = useState<StyleTarget>('all')
  const isGone = typeof chosen === 'number' ? chosen >= layer.classes.length : layer.classes.length === 0
  const target = isGone ? 'all' : chosen
  const style = styleOf(layer, target)
  const change = (change: Partial<FeatureStyle>, gesture?: string) =>
    changeLayer(layer, restyle(layer, target, { ...style, ...change }), gesture)

  return (
    <>
      <ClassesSection layer={layer} data={data} target={target} onChoose={setChosen} />
      <Unhurried>
        <Section key={`symbol ${target}`} title="Symbol">
          <SymbolFields
            kind={data.kind}
            symbol={style.symbol}
            onChange={(symbol, gesture) => change({ symbol: { ...style.symbol, ...symbol } }, gesture)}
          />
        </Section>
      </Unhurried>
      <Unhurried>
        <Section key={`type ${target}`} title="Type">
          <TypeFields
            style={style.text}
            onChange={(text, gesture) => change({ text: { ...style.text, ...text } }, gesture)}
          />
          <Slider
            label="Priority"
            min={0}
            max={10}
            value={style.priority}
            onChange={(priority, gesture) => change({ priority }, gesture)}
          />
        </Section>
      </Unhurried>
    </>
  )
}
