import { useLayoutEffect, useState, type RefObject } from 'react'
import { flushSync } from 'react-dom'
import { keepUnchanged } from '../../shared/document/edits'

/** Rows drawn beyond each edge. More hides a quick scroll better, and makes each frame dearer. */
const SPARE_ROWS = 4
/** Pixels. Columns come and go in steps of this, since every row is drawn again when they do. */
const COLUMN_STEP = 300

export interface View {
  firstRow: number
  lastRow: number
  left: number
  right: number
}

/** The part of a table or a list that shows in `scroller`, and a little more. */
export function useView(scroller: RefObject<HTMLElement | null>, rowHeight: number): View {
  const [view, setView] = useState<View>({ firstRow: 0, lastRow: 0, left: 0, right: 0 })
  useLayoutEffect(() => {
    const element = scroller.current!
    const measure = (): void => {
      const { scrollTop, scrollLeft, clientHeight, clientWidth } = element
      const next = {
        firstRow: Math.max(0, Math.floor(scrollTop / rowHeight) - SPARE_ROWS),
        lastRow: Math.ceil((scrollTop + clientHeight) / rowHeight) + SPARE_ROWS,
        left: (Math.floor(scrollLeft / COLUMN_STEP) - 1) * COLUMN_STEP,
        right: (Math.ceil((scrollLeft + clientWidth) / COLUMN_STEP) + 1) * COLUMN_STEP,
      }
      setView((last) => keepUnchanged(last, next))
    }
    // In the frame of the scroll itself, so that no blank rows show.
    const follow = (): void => flushSync(measure)
    const resizes = new ResizeObserver(measure)
    resizes.observe(element)
    element.addEventListener('scroll', follow, { passive: true })
    return () => {
      resizes.disconnect()
      element.removeEventListener('scroll', follow)
    }
  }, [scroller, rowHeight])
  return view
}

/** The indexes of the rows in view, of `count` in all. */
export function rowsIn({ firstRow, lastRow }: View, count: number): number[] {
  return Array.from({ length: Math.max(0, Math.min(count - 1, lastRow) - firstRow + 1) }, (_, step) => firstRow + step)
}

/** Scrolls no farther than it takes to show the row, beneath so many rows of headings. */
export function revealRow(scroller: HTMLElement, index: number, rowHeight: number, headings = 0): void {
  const lowest = (index + 1 + headings) * rowHeight - scroller.clientHeight
  scroller.scrollTop = Math.min(Math.max(scroller.scrollTop, lowest), index * rowHeight)
}
