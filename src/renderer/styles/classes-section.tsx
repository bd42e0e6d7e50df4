import { ArrowDown, ArrowUp, Plus, Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { ListBox, ListBoxItem } from 'react-aria-components'
import type { GeometryKind } from '../../shared/geo/geometry'
import type { FeatureClass } from '../../shared/document/schema/layer'
import type { Part } from '../../shared/document/schema/symbol'
import { grouped } from '../../shared/text/phrases'
import { Button, IconButton } from '../controls/button'
import { showDialog } from '../controls/dialog'
import { Section } from '../controls/layout'
import { changeLayer, type LayerProps } from './change-layer'
import { useWorkspace } from '../store'
import { ClassRule } from './class-rule'
import { ClassifyDialog } from './classify-dialog'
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
    const { symbol = {}, labels = {} } = classes[0] ?? {}
    // On top, since a feature takes the first class that it matches.
    replace(
      [{ name: 'New class', field, match: { kind: 'values', values: [] }, inLegend: true, symbol, labels }, ...classes],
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
      {classes.length === 0 ? (
        <p className="note plain">All features share one style.</p>
      ) : (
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
            <span className="row-count">sizes keep their proportions</span>
          </ListBoxItem>
          {[...classes, { name: 'Everything else' }].map(({ name }, index) => (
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
    </Section>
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
