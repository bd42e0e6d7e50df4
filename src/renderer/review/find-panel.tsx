import { useEffect, useMemo, useRef, type KeyboardEvent, type ReactNode } from 'react'
import { create } from 'zustand'
import { counted } from '../../shared/text/phrases'
import { Button } from '../controls/button'
import { EmptyNote } from '../controls/layout'
import { SearchBox } from '../controls/search-box'
import { showPanel } from '../panels/panels'
import { flyToLabel, flyToLabels } from '../sheet/view/fly-to'
import { select, useSheetStore } from '../sheet/state/sheet-store'
import { findLabels } from './find-labels'
import { LabelList } from './label-list'
import { useListedLabels } from './listed-labels'
import './review.css'

const useFind = create(() => ({ search: '', wantsFocus: false }))

export function startFinding(): void {
  showPanel('find')
  useFind.setState({ wantsFocus: true })
}

export function FindPanel(): ReactNode {
  const { search, wantsFocus } = useFind()
  const labels = useListedLabels()
  const found = useMemo(() => findLabels(labels.values(), search), [labels, search])
  const [panel, input] = [useRef<HTMLDivElement>(null), useRef<HTMLInputElement>(null)]
  useEffect(() => {
    if (!wantsFocus) return
    input.current?.focus()
    input.current?.select()
    useFind.setState({ wantsFocus: false })
  }, [wantsFocus, input])

  /** Enter goes from one match to the next. */
  function goToNext(): void {
    const { selection } = useSheetStore.getState()
    const next = found[(found.findIndex(({ key }) => selection.has(key)) + 1) % found.length]
    if (next) flyToLabel(next.key)
  }

  function enterList(event: KeyboardEvent): void {
    if (event.key !== 'ArrowDown' || event.target !== input.current || found.length === 0) return
    event.preventDefault()
    panel.current?.querySelector<HTMLElement>('[role=listbox]')?.focus()
    goToNext()
  }

  function selectAll(): void {
    select(found.map(({ key }) => key))
    flyToLabels(found)
  }

  return (
    <div ref={panel} className="list-panel" onKeyDownCapture={enterList}>
      <div className="list-tools">
        <SearchBox
          label="Find a label"
          value={search}
          inputRef={input}
          onChange={(search) => useFind.setState({ search })}
          onSubmit={goToNext}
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
