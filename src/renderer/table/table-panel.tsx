import { useEffect, useMemo, useState, type ReactNode } from 'react'
import { layerIdOf } from '../../shared/document/label-key'
import type { Layer } from '../../shared/document/schema/layer'
import type { TableQuery } from '../../shared/protocol/table-requests'
import { counted, grouped } from '../../shared/text/phrases'
import type { DataSummary } from '../../shared/protocol/workspace-state'
import { EmptyNote } from '../controls/layout'
import { SearchBox } from '../controls/search-box'
import { Select } from '../controls/select'
import { setActiveLayer, useActiveLayer } from '../layers/layer-selection'
import { useSheetStore } from '../sheet/state/sheet-store'
import { useWorkspace } from '../store'
import { TableGrid } from './table-grid'
import './table.css'

const ROW_CHOICES = [
  { value: 'passing', label: 'In the filter' },
  { value: 'all', label: 'All features' },
  { value: 'labelled', label: 'On the sheet' },
  { value: 'selected', label: 'Selected' },
] as const

/** The attributes of the active layer. Selecting a label of another layer makes that one active. */
export function TablePanel(): ReactNode {
  const layer = useActiveLayer()
  const state = useWorkspace(({ layers }) => layer && layers[layer.id])
  const generation = useWorkspace(({ generation }) => generation)
  useEffect(
    () =>
      useSheetStore.subscribe(({ selection }, before) => {
        const layerIds = selection === before.selection ? [] : [...new Set(Array.from(selection, layerIdOf))]
        if (layerIds.length === 1) setActiveLayer(layerIds[0])
      }),
    [],
  )
  if (!layer || !state) return <EmptyNote>Add a layer to see its attributes.</EmptyNote>
  if (!state.data) return <EmptyNote>{state.problem}</EmptyNote>
  return <LayerTable key={`${generation} ${layer.id}`} layer={layer} data={state.data} />
}

function LayerTable({ layer, data }: { layer: Layer; data: DataSummary }): ReactNode {
  const [search, setSearch] = useState('')
  const [sort, setSort] = useState<TableQuery['sort']>(null)
  const [asked, setChoice] = useState<(typeof ROW_CHOICES)[number]['value']>('passing')
  const choices = ROW_CHOICES.filter(({ value }) => value !== 'passing' || layer.filter.trim() !== '')
  const choice = choices.some(({ value }) => value === asked) ? asked : 'all'
  const [total, setTotal] = useState<number | null>(null)
  const rows = useSheetStore(({ selection }) => (choice === 'selected' ? selection : choice))
  const query = useMemo(
    (): TableQuery => ({ layerId: layer.id, search, sort, rows: typeof rows === 'string' ? rows : [...rows] }),
    [layer.id, search, sort, rows],
  )
  const all = counted(data.featureCount, 'feature')
  return (
    <div className="table-panel">
      <div className="table-tools">
        <span className="table-count" role="status" aria-label="Rows">
          <bdi>{layer.name}</bdi>
          <span>: {total === null || total === data.featureCount ? all : `${grouped(total)} of ${all}`}</span>
        </span>
        <Select
          label="Rows to show"
          hideLabel
          value={choice}
          options={choices}
          onChange={(value) => setChoice(value)}
        />
        <SearchBox label="Search the table" value={search} onChange={setSearch} />
      </div>
      <TableGrid layer={layer} data={data} query={query} onSort={setSort} onTotal={setTotal} />
    </div>
  )
}
