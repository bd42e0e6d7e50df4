import type { ReactNode } from 'react'
import type { Layer } from '../../shared/document/schema/layer'
import { counted } from '../../shared/text/phrases'
import { CommandButton } from '../commands/command-button'
import { Checkbox } from '../controls/checkbox'
import { Fields, Note, Section } from '../controls/layout'
import { TextField } from '../controls/text-field'
import { changeGroup, changeLayers } from '../styles/change-layer'
import { OverlayFields } from '../styles/style-tab'
import type { LayerSelection } from './layer-selection'

/** The Layer panel for a group, or for several layers. A change goes to all of them. */
export function SelectionPanel({ keys, layers, groups }: LayerSelection): ReactNode {
  const [first] = groups
  const group = first && groups.length === 1 && layers.every((layer) => layer.group === first.id) ? first : null
  const lettered = layers.filter(({ labels }) => labels.length > 0)
  const withRules = (enabled: boolean) => (layer: Layer) => ({
    labels: layer.labels.map((rule) => ({ ...rule, enabled: enabled && rule.text !== '' })),
  })
  return (
    <div key={keys.join()}>
      <div className="layer-heading">
        <Fields>
          <header>
            <h2 title={group?.name}>{group?.name ?? counted(layers.length, 'layer')}</h2>
            {group && <span className="row-count">{counted(layers.length, 'layer')}</span>}
          </header>
          <div className="row">
            <CommandButton id={group ? 'ungroup-layers' : 'group-layers'} text />
            <CommandButton id="show-layer" text />
            <CommandButton id="paste-style" text />
          </div>
        </Fields>
      </div>
      {group && (
        <Section title="Group">
          <TextField
            label="Name"
            value={group.name}
            onChange={(name) => name.trim() && changeGroup(group, { name: name.trim() })}
          />
          <Checkbox
            label="Draw its layers as one"
            value={group.sharesLevels}
            onChange={(sharesLevels) => changeGroup(group, { sharesLevels })}
          />
          <Note>
            They then share storeys and levels, so that roads of two layers join, and a road can pass both over and
            under a railway.
          </Note>
        </Section>
      )}
      <Section title="Each layer">
        <OverlayFields layers={layers} />
        <Checkbox
          label="Label these layers"
          isDisabled={lettered.length === 0}
          value={lettered.some(({ labels }) => labels.some(({ enabled }) => enabled))}
          onChange={(enabled) => changeLayers(lettered, withRules(enabled))}
        />
      </Section>
    </div>
  )
}
