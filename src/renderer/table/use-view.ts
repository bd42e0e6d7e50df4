import { useLayoutEffect, useState, type RefObject } from 'react'
import { flushSync } from 'react-dom'
import { keepUnchanged } from '../../shared/project/edits'
import { ROW_HEIGHT } from './columns'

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

/** The part of the table that shows in `scroller`, and a little more. */
export function useView(scroller: RefObject<HTMLElement | null>): View {
  const [view, setView] = useState<View>({ firstRow: 0, lastRow: 0, left: 0, right: 0 })
  useLayoutEffect(() => {
    const element = scroller.current!
    const measure = (): void => {
      const { scrollTop, scrollLeft, clientHeight, clientWidth } = element
      const next = {
        firstRow: Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS),
        lastRow: Math.ceil((scrollTop + clientHeight) / ROW_HEIGHT) + SPARE_ROWS,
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
  }, [scroller])
  return view
}
