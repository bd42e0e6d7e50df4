import { Undo2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from 'react-aria-components'
import type { Layer } from '../../shared/document/schema/layer'
import type { GeometryKind } from '../../shared/geo/geometry'
import { MenuButton } from '../controls/menu-button'
import { changeLayer } from './change-layer'
import { namedParts } from './parts'
import { differencesOf, withoutDifference, type Difference, type StyleTarget } from './restyle'

// Shows where classes differ from the base, and takes them back to it.

/** Wraps the field for these settings. */
export type Mark = (settings: string[], field: ReactNode) => ReactNode

/** The settings that the panels call by other words than the project file does. */
const SETTING_NAMES: Record<string, string> = {
  shown: 'visibility',
  enabled: 'visibility',
  casingOf: 'what it encloses',
  radius: 'size',
  outlineWidth: 'outline width',
  cap: 'ends',
  join: 'corners',
}

/** Puts a dot beside a field in which the chosen class differs, and a ring where some classes differ from the base. */
export function markFor(layer: Layer, target: StyleTarget, of: Difference['of'], id: string): Mark {
  const all = differencesIn(layer, target).filter((difference) => difference.of === of && difference.id === id)
  return function mark(settings, field) {
    const found = all.filter(({ setting }) => settings.includes(setting))
    const names = found.map(({ setting }) => nameOf(setting)).join(' and ')
    const label =
      target === 'all' ? `Some classes have their own ${names}: give them this` : `Back to the base’s ${names}`
    return (
      <div className="marked">
        {field}
        {found.length > 0 && (
          <span className={target === 'all' ? 'difference of-some' : 'difference'} title={label}>
            <Button aria-label={label} onPress={() => reset(layer, target, found)} />
          </span>
        )}
      </div>
    )
  }
}

/** Lists all that the chosen class, or any class, holds of its own. */
export function BackToBase(props: { layer: Layer; kind: GeometryKind; target: StyleTarget }): ReactNode {
  const { layer, kind, target } = props
  const parts = namedParts(layer.symbol, kind)
  const named = differencesIn(layer, target).flatMap((difference) => {
    const { of, id, setting } = difference
    const owner =
      of === 'symbol' ? parts.find(({ part }) => part.id === id) : layer.labels.find((rule) => rule.id === id)
    return owner ? [{ label: `${owner.name}: ${nameOf(setting)}`, run: () => reset(layer, target, [difference]) }] : []
  })
  const count = named.length === 1 ? '1 setting' : `${named.length} settings`
  const words = {
    class: named.length > 0 ? `Differs in ${count}` : 'The same as the base',
    all: named.length > 0 ? `Classes differ in ${count}` : 'No class differs yet',
  }
  return (
    <div className="back-to-base">
      <span className="row-count">{target === 'all' ? words.all : words.class}</span>
      {named.length > 0 && (
        <MenuButton
          icon={Undo2}
          label="Back to the base"
          choices={[
            ...named,
            null,
            { label: 'Everything', run: () => reset(layer, target, differencesIn(layer, target)) },
          ]}
        >
          Back to the base
        </MenuButton>
      )}
    </div>
  )
}

function differencesIn({ classes }: Layer, target: StyleTarget): Difference[] {
  return differencesOf(classes.filter((_, index) => target === 'all' || target === index))
}

function reset(layer: Layer, target: StyleTarget, differences: Difference[]): void {
  const classes = layer.classes.map((featureClass, index) =>
    target === 'all' || target === index ? differences.reduce(withoutDifference, featureClass) : featureClass,
  )
  changeLayer(layer, { classes })
}

function nameOf(setting: string): string {
  return SETTING_NAMES[setting] ?? setting
}
