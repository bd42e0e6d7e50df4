import { type KeyboardEvent, type ReactNode, useEffect, useLayoutEffect, useRef, useState } from 'react'
import { centreOf } from '../paint/boxes'
import { editSheet } from '../state/edit-sheet'
import { lift } from '../view/emphasis'
import { type LabelDetails, useLabelDetails } from '../state/label-details'
import { focusSheet, sheetMap } from '../view/sheet-map'
import { useSheetStore } from '../state/sheet-store'

/** No text at all brings back the layer's own wording. */
export function reword(key: string, typed: string, originalText: string): void {
  const text = typed.trim()
  void editSheet('editLabels', { keys: [key], change: { text: text === '' || text === originalText ? null : text } })
}

/** A text box over the label that is being reworded. */
export function RewordBox(): ReactNode {
  const key = useSheetStore((state) => state.rewording)
  const details = useLabelDetails((state) => state.details)
  return details && details.key === key ? <Editor key={key} details={details} /> : null
}

function Editor({ details: { key, edit, originalText } }: { details: LabelDetails }): ReactNode {
  const before = edit.text ?? originalText
  const [text, setText] = useState(before)
  const box = useRef<HTMLDivElement>(null)
  const area = useRef<HTMLTextAreaElement>(null)
  const abandoned = useRef(false)

  useLayoutEffect(() => {
    const follow = (): void => {
      const label = useSheetStore.getState().labels.get(key)
      if (!label || !box.current) return
      const [x, y] = centreOf(label.box)
      const [left, top] = sheetMap.getPixelFromCoordinate([x, -y])!
      Object.assign(box.current.style, { left: `${left}px`, top: `${top}px` })
    }
    follow()
    sheetMap.on('postrender', follow)
    return () => sheetMap.un('postrender', follow)
  }, [key])

  useEffect(() => {
    area.current?.focus({ preventScroll: true })
    area.current?.select()
  }, [])

  useEffect(() => lift(new Set([key])), [key])

  function finish(): void {
    useSheetStore.setState({ rewording: null })
    if (!abandoned.current && text !== before) reword(key, text, originalText)
  }

  function handleKey(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return
    abandoned.current = event.key === 'Escape'
    if (!abandoned.current && (event.key !== 'Enter' || event.shiftKey)) return
    event.preventDefault()
    focusSheet()
  }

  return (
    // The box takes its size from a hidden copy of the text.
    <div ref={box} className="reword-box" data-text={`${text} `}>
      <textarea
        ref={area}
        aria-label="Reword the label"
        dir="auto"
        rows={1}
        cols={1}
        wrap="off"
        spellCheck={false}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={handleKey}
        onBlur={finish}
      />
    </div>
  )
}
