import { useMemo, type ReactNode } from 'react'
import { askDesktop, send } from '../bridge'
import { CommandButton } from '../commands/command-button'
import { Button } from '../controls/button'
import { Note, Row, Section } from '../controls/layout'
import { SearchSelect } from '../controls/search-select'
import { Select } from '../controls/select'
import { fileName } from '../file-name'
import { withoutFlags } from '../messages'
import { CRS_PROMPT, crsSearchFor } from '../page/search-crs'
import { changeLayer, type LayerProps } from '../styles/change-layer'
import { ExpressionField } from '../styles/expression-field'
import { chooseEncoding, ENCODING_OPTIONS } from './encoding-dialog'
import { sourceOfLayer } from './layer-selection'
import { useShallow } from 'zustand/react/shallow'
import { useWorkspace } from '../store'

const AS_DECLARED = 'As the file says'

export function DataTab(props: LayerProps): ReactNode {
  return (
    <>
      <FilterSection {...props} />
      <SourceSection {...props} />
    </>
  )
}

function FilterSection({ layer, data }: LayerProps): ReactNode {
  return (
    <Section title="Filter">
      <ExpressionField
        label="Filter"
        hideLabel
        data={data}
        placeholder="All features"
        value={layer.filter}
        onChange={(filter) => changeLayer(layer, { filter })}
      />
      <Note>{`Only what passes is drawn. As in QGIS: "POP" >= 10000 AND "STATE" IN ('CO', 'UT')`}</Note>
      {layer.filter && (
        <div className="row">
          <CommandButton id="fit-map-to-layer" text="Fit the map to these" />
          <CommandButton id="reset-style" text="Style afresh" />
        </div>
      )}
    </Section>
  )
}

function SourceSection({ layer, data }: LayerProps): ReactNode {
  const layerId = layer.id
  const source = useWorkspace(useShallow(() => sourceOfLayer(layer)))
  const searchCrs = useMemo(() => crsSearchFor(layerId), [layerId])
  const inUse = data.encoding?.choices[0]
  return (
    <Section title="Source">
      <Row label="File">
        <span className="source-file" title={source.path}>
          {fileName(source.path)}
          {source.member && `, ${source.member}`}
        </span>
      </Row>
      <Row>
        <Button onPress={() => send('reloadLayer', { layerId })}>Reload</Button>
        <Button onPress={() => askDesktop('relink', { layerId })}>Relink…</Button>
      </Row>
      <SearchSelect
        label="Coordinates"
        prompt={CRS_PROMPT}
        shown={data.crs.name}
        search={searchCrs}
        value={source.crs ?? null}
        onChange={(crs) => send('changeSource', { layerId, crs })}
        footer={(close) => (
          <Button
            look="quiet"
            isDisabled={!source.crs}
            onPress={() => (close(), send('changeSource', { layerId, crs: null }))}
          >
            {AS_DECLARED}
          </Button>
        )}
      />
      <Select
        label="Encoding"
        options={[
          { value: '', label: !source.encoding && inUse ? `${inUse.label}, as found` : AS_DECLARED },
          ...ENCODING_OPTIONS,
        ]}
        placeholder={source.encoding}
        value={source.encoding ?? ''}
        onChange={(encoding) => send('changeSource', { layerId, encoding: encoding || null })}
      />
      {data.encoding && data.encoding.choices.length > 1 && (
        <Row>
          <Button onPress={() => chooseEncoding({ layer, data })}>Compare encodings…</Button>
        </Row>
      )}
      {data.notices.map(({ message }, index) => (
        <Note key={index} tone="warning">
          {withoutFlags(message)}
        </Note>
      ))}
    </Section>
  )
}
