import { useEffect, useMemo, useRef, type KeyboardEvent, type ReactNode } from 'react'
import type { SheetLabel } from '../../shared/protocol/sheet-updates'
import { rememberLast } from '../../shared/remember-last'
import { counted } from '../../shared/text/phrases'
import { refreshCommandsOn } from '../commands/command'
import { Button } from '../controls/button'
import { EmptyNote } from '../controls/layout'
import { SearchBox } from '../controls/search-box'
import { showPanel } from '../panels/panels'
import { flyToLabel, flyToLabels } from '../sheet/view/fly-to'
import { select, type SheetState, useSheetStore } from '../sheet/state/sheet-store'
import { focusSheet } from '../sheet/view/sheet-map'
import { createForProject } from '../store'
import { findable, findLabels } from './find-labels'
import { LabelList } from './label-list'
import { useListedLabels } from './listed-labels'
import './review.css'

interface Find {
  search: string
  wantsFocus: boolean
  /** The selection that going to a match made. */
  match: ReadonlySet<string> | null
}

const useFind = createForProject<Find>({ search: '', wantsFocus: false, match: null })
refreshCommandsOn(useFind, ({ search }) => search === '')

const findableIn = rememberLast((labels: SheetState['labels']) => findable(labels.values()))

function matches(labels = useSheetStore.getState().labels, search = useFind.getState().search): SheetLabel[] {
  return search === '' ? [] : findLabels(findableIn(labels), search)
}

export function hasMatches(): boolean {
  return useFind.getState().search !== ''
}

export function isAtMatch(): boolean {
  return useFind.getState().match === useSheetStore.getState().selection
}

/** Selects the next match, or the one before, and hands the keyboard to the sheet: the keys that follow are for it. */
export function goToMatch(direction: 1 | -1): void {
  const found = matches()
  if (found.length === 0) return
  const current = found.findIndex(({ key }) => useSheetStore.getState().selection.has(key))
  const next = (Math.max(current, direction > 0 ? -1 : 0) + direction + found.length) % found.length
  flyToLabel(found[next].key)
  focusSheet()
  useFind.setState({ match: useSheetStore.getState().selection })
  if (found.length > 1) useSheetStore.setState({ news: `${next + 1} of ${found.length} · Enter: next · F2: reword` })
}

export function startFinding(): void {
  showPanel('find')
  useFind.setState({ wantsFocus: true })
}

export function FindPanel(): ReactNode {
  const { search, wantsFocus } = useFind()
  const labels = useListedLabels()
  const found = useMemo(() => matches(labels, search), [labels, search])
  const [panel, input] = [useRef<HTMLDivElement>(null), useRef<HTMLInputElement>(null)]
  useEffect(() => {
    if (!wantsFocus) return
    input.current?.focus()
    input.current?.select()
    useFind.setState({ wantsFocus: false })
  }, [wantsFocus, input])

  function leaveBox(event: KeyboardEvent): void {
    if (event.target !== input.current) return
    if (event.key === 'Escape' && search === '') focusSheet()
    if ((event.key !== 'Enter' && event.key !== 'ArrowDown') || event.nativeEvent.isComposing || found.length === 0)
      return
    event.preventDefault()
    goToMatch(1)
    if (event.key === 'ArrowDown') panel.current?.querySelector<HTMLElement>('[role=listbox]')?.focus()
  }

  function selectAll(): void {
    select(found.map(({ key }) => key))
    flyToLabels(found)
    focusSheet()
  }

  return (
    <div ref={panel} className="list-panel" onKeyDownCapture={leaveBox}>
      <div className="list-tools">
        <SearchBox
          label="Find a label"
          value={search}
          inputRef={input}
          onChange={(search) => useFind.setState({ search })}
        />
      </div>
      {found.length === 0 ? (
        <EmptyNote>
          {search.trim() === ''
            ? 'Type any part of a name. Accents and capitals do not matter.'
            : 'No label on the sheet has that name. The table also lists features outside the frame.'}
        </EmptyNote>
      ) : (
        <>
          <LabelList key={search} name="Labels found" labels={found} rowHeight={26} />
          <footer className="list-footer">
            <span role="status">{counted(found.length, 'label')}</span>
            <Button look="quiet" onPress={selectAll}>
              Select all
            </Button>
          </footer>
        </>
      )}
    </div>
  )
}
