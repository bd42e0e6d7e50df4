import type { ReactNode } from 'react'
import { create } from 'zustand'
import { nameRuleOf } from '../../shared/document/classes'
import type { LabelRule } from '../../shared/document/schema/label-rule'
import type { Layer } from '../../shared/document/schema/layer'
import { Checkbox } from '../controls/checkbox'
import { Section } from '../controls/layout'
import { Slider } from '../controls/slider'
import { changeLayer, type LayerProps } from './change-layer'
import { markFor } from './differences'
import { nameOfTarget, ruleOf, withRule, type StyleTarget } from './restyle'
import { TypeFields } from './type-fields'

const useChosenRuleId = create<{ id: string | null }>(() => ({ id: null }))

/** The label rule that both the Style tab and the Labels tab show. */
export function useChosenRule(layer: Layer): LabelRule | undefined {
  const chosen = useChosenRuleId(({ id }) => id)
  return layer.labels.find(({ id }) => id === chosen) ?? nameRuleOf(layer)
}

export function chooseRule(id: string): void {
  useChosenRuleId.setState({ id })
}

interface TypeSectionProps extends LayerProps {
  rule: LabelRule
  target: StyleTarget
  /** Fields that go first. */
  children?: ReactNode
}

/** The type and the priority of one label rule, as the target has them. */
export function TypeSection({ layer, data, rule, target, children }: TypeSectionProps): ReactNode {
  const own = ruleOf(layer, rule, target)
  const mark = markFor(layer, target, 'labels', rule.id)
  const change = (change: Partial<LabelRule>, gesture?: string): void =>
    changeLayer(layer, withRule(layer, target, { ...own, ...change }), gesture)
  return (
    <Section key={`${rule.id} ${target}`} title="Type" subject={nameOfTarget(layer, target)}>
      {children}
      {typeof target === 'number' &&
        mark(
          ['enabled'],
          <Checkbox
            label="Label this class"
            isDisabled={!rule.enabled}
            value={own.enabled}
            onChange={(enabled) => change({ enabled })}
          />,
        )}
      <TypeFields
        of={{ layer, data }}
        mark={mark}
        style={own.style}
        onChange={(style, gesture) => change({ style: { ...own.style, ...style } }, gesture)}
      />
      {mark(
        ['priority'],
        <Slider
          label="Priority"
          min={0}
          max={10}
          step={0.5}
          value={own.priority}
          onChange={(priority, gesture) => change({ priority }, gesture)}
        />,
      )}
    </Section>
  )
}
