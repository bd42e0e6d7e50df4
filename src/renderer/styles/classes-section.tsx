import { ArrowDown, ArrowUp, Plus, Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { ListBox, ListBoxItem } from 'react-aria-components'
import type { GeometryKind } from '../../shared/geo/geometry'
import type { FeatureClass, Layer } from '../../shared/document/schema/layer'
import type { Part } from '../../shared/document/schema/symbol'
import { grouped } from '../../shared/text/phrases'
import { Button, IconButton } from '../controls/button'
import { Checkbox } from '../controls/checkbox'
import { showDialog } from '../controls/dialog'
import { Section } from '../controls/layout'
import { TextField } from '../controls/text-field'
import { useWorkspace } from '../store'
import { changeLayer, type LayerProps } from './change-layer'
import { ClassRule } from './class-rule'
import { ClassifyDialog } from './classify-dialog'
import { BackToBase } from './differences'
import { symbolOf, type StyleTarget } from './restyle'
import { Swatch } from './swatch'

interface ClassesSectionProps extends LayerProps {
  target: StyleTarget
  onChoose(target: StyleTarget): void
}

/** The list chooses whose symbol and type the sections below it show. */
export function ClassesSection({ layer, data, target, onChoose }: ClassesSectionProps): ReactNode {
  const { classes } = layer
  const counts = useWorkspace((state) => state.layers[layer.id]?.classCounts)

  function replace(classes: FeatureClass[], chosen: StyleTarget): void {
    changeLayer(layer, { classes })
    onChoose(chosen)
  }

  function add(): void {
    const field = classes[0]?.field || data.fields[0].name
    // On top, since a feature takes the first class that it matches.
    replace(
      [
        { name: 'New class', field, match: { kind: 'values', values: [] }, inLegend: true, symbol: {}, labels: {} },
        ...classes,
      ],
      0,
    )
  }

  const classify = () =>
    showDialog((close) => (
      <ClassifyDialog layer={layer} data={data} onClose={close} onDone={(classes) => replace(classes, 'all')} />
    ))
  const move = (from: number, to: number) => replace(classes.toSpliced(from, 1).toSpliced(to, 0, classes[from]), to)

  return (
    <Section
      title="Classes"
      actions={
        <>
          <Button look="quiet" onPress={classify} isDisabled={data.fields.length === 0}>
            Classify…
          </Button>
          <IconButton icon={Plus} label="Add a class" onPress={add} isDisabled={data.fields.length === 0} />
        </>
      }
    >
      {classes.length > 0 && (
        <ListBox
          className="class-list"
          aria-label="Classes"
          selectionMode="single"
          selectionBehavior="replace"
          disallowEmptySelection
          selectedKeys={[target]}
          onSelectionChange={([key]) => onChoose(key as StyleTarget)}
        >
          <ListBoxItem id="all" textValue="All classes" className="list-row all-classes">
            <span className="row-name">All classes</span>
            <span className="row-count">the base</span>
          </ListBoxItem>
          {[...classes, { name: layer.restName || 'Everything else' }].map(({ name }, index) => (
            <ListBoxItem
              key={index < classes.length ? index : 'rest'}
              id={index < classes.length ? index : 'rest'}
              textValue={name || 'Unnamed'}
              className="list-row"
            >
              <ClassLine kind={data.kind} name={name} symbol={symbolOf(layer, index)} count={counts?.[index]} />
            </ListBoxItem>
          ))}
        </ListBox>
      )}
      {typeof target === 'number' && (
        <ClassRule
          key={target}
          layer={layer}
          data={data}
          rule={classes[target]}
          onChange={(changed, gesture) => changeLayer(layer, { classes: classes.with(target, changed) }, gesture)}
        >
          <IconButton
            icon={ArrowUp}
            label="Move the class up"
            isDisabled={target === 0}
            onPress={() => move(target, target - 1)}
          />
          <IconButton
            icon={ArrowDown}
            label="Move the class down"
            isDisabled={target === classes.length - 1}
            onPress={() => move(target, target + 1)}
          />
          <IconButton
            icon={Trash2}
            label="Remove the class"
            onPress={() => replace(classes.toSpliced(target, 1), 'all')}
          />
        </ClassRule>
      )}
      {(target === 'rest' || classes.length === 0) && <RestFields layer={layer} />}
      {target !== 'rest' && classes.length > 0 && <BackToBase layer={layer} kind={data.kind} target={target} />}
    </Section>
  )
}

/** What the legend says of the features in no class. */
function RestFields({ layer }: { layer: Layer }): ReactNode {
  const isListed = layer.restName !== ''
  return (
    <div className="field">
      <Checkbox
        label="In legend"
        value={isListed}
        onChange={(isOn) => changeLayer(layer, { restName: isOn ? null : '' })}
      />
      <TextField
        label="Name in the legend"
        hideLabel
        isDisabled={!isListed}
        placeholder={layer.classes.length === 0 ? layer.name : 'Automatic name'}
        value={layer.restName ?? ''}
        onChange={(name) => changeLayer(layer, { restName: name.trim() || null })}
      />
    </div>
  )
}

function ClassLine(props: { kind: GeometryKind; name: string; symbol: Part[]; count?: number }): ReactNode {
  const { kind, name, symbol, count } = props
  return (
    <>
      <Swatch kind={kind} symbol={symbol} />
      <span className="row-name">{name}</span>
      {count !== undefined && <span className="row-count">{grouped(count)}</span>}
    </>
  )
}
