import { memo, type ReactNode } from 'react'
import { counted, grouped } from '../../shared/text/phrases'
import { EmptyNote, Fields, Note } from '../controls/layout'
import { Segmented } from '../controls/segmented'
import { useRemembered } from '../remembered'
import { useWorkspace } from '../store'
import { StyleTab } from '../styles/style-tab'
import { useLayerSelection } from './layer-selection'
import { DataTab } from './data-tab'
import { LabelsTab } from '../lettering/labels-tab'
import { PromptButtons, promptsOf } from './layer-prompts'
import { SelectionPanel } from './selection-panel'

const TABS = [
  { value: 'style', label: 'Style', Tab: memo(StyleTab) },
  { value: 'labels', label: 'Labels', Tab: memo(LabelsTab) },
  { value: 'data', label: 'Data', Tab: memo(DataTab) },
]
const FEATURE_NOUNS = { point: 'point', line: 'line', polygon: 'area' }

export function LayerPanel(): ReactNode {
  const selection = useLayerSelection()
  const layer = selection.layers.at(-1)
  const state = useWorkspace(({ layers }) => layer && layers[layer.id])
  const [tab, setTab] = useRemembered<string>('layer tab', 'style')
  if (!layer || !state) return <EmptyNote>Add a layer to style it.</EmptyNote>
  if (selection.layers.length > 1 || selection.groups.length > 0) return <SelectionPanel {...selection} />

  const { data, shown } = state
  const { value, Tab } = TABS.find(({ value }) => value === tab) ?? TABS[0]
  return (
    <div key={layer.id}>
      <div className="layer-heading">
        <Fields>
          <header>
            <h2 title={layer.name}>{layer.name}</h2>
            {data && (
              <span className="row-count">
                {layer.filter && layer.visible && `${grouped(shown)} of `}
                {counted(data.featureCount, FEATURE_NOUNS[data.kind])}
              </span>
            )}
          </header>
          {!data &&
            promptsOf(layer, state).map(({ topic, tone, text, actions }) => (
              <Note key={topic} tone={tone} actions={<PromptButtons actions={actions} />}>
                {text} The layer’s styles and hand edits are kept meanwhile.
              </Note>
            ))}
          {data && (
            <Segmented label="Layer settings" hideLabel options={TABS} value={value} onChange={(tab) => setTab(tab)} />
          )}
        </Fields>
      </div>
      {data && <Tab layer={layer} data={data} />}
    </div>
  )
}
