import { useEffect, useRef, useState } from 'react'
import type { TableQuery, TableRow } from '../../shared/protocol/table-requests'
import { request } from '../bridge'

/** Rows a request. Several screens, so that scrolling seldom waits; few enough to cross in a millisecond or two. */
const PAGE = 100
/** Pages farther than this from the view are let go. */
const KEPT_PAGES = 10

export interface Rows {
  /** Null until the first answer. */
  total: number | null
  at(index: number): TableRow | undefined
  /** The first rows that came, to size the columns by. */
  sample: TableRow[]
}

interface Loaded {
  question: object | null
  total: number | null
  pages: Map<number, TableRow[]>
  sample: TableRow[]
}

/**
 * The rows from `first` to `last` and a little beyond, fetched from the workspace as the view moves.
 * A new `question` fetches them afresh, and the old ones show until then.
 */
export function useRows(question: { query: TableQuery }, first: number, last: number): Rows {
  const [loaded, setLoaded] = useState<Loaded>({ question: null, total: null, pages: new Map(), sample: [] })
  const isAsking = useRef(false)
  const [from, to] = [Math.floor(Math.max(0, first - PAGE / 2) / PAGE), Math.floor((last + PAGE / 2) / PAGE)]

  // One request at a time: after a fling, only the pages that are still in view are asked for.
  useEffect(() => {
    const isCurrent = loaded.question === question
    const wanted = Array.from({ length: to - from + 1 }, (_, step) => from + step)
    const missing = wanted.filter((page) => !isCurrent || !loaded.pages.has(page))
    if (isAsking.current || missing.length === 0) return
    isAsking.current = true
    const [start, end] = [missing[0], missing.at(-1)!]
    void request('tableRows', { query: question.query, first: start * PAGE, count: (end - start + 1) * PAGE })
      // The layer has gone or lost its data, and the panel is about to say so.
      .catch(() => ({ total: 0, rows: [] }))
      .then(({ total, rows }) => {
        const pages = new Map(
          isCurrent ? [...loaded.pages].filter(([page]) => Math.abs(page - start) <= KEPT_PAGES) : [],
        )
        for (let page = start; page <= end; page++)
          pages.set(page, rows.slice((page - start) * PAGE, (page - start + 1) * PAGE))
        isAsking.current = false
        setLoaded({ question, total, pages, sample: loaded.sample.length > 0 ? loaded.sample : rows })
      })
  }, [question, from, to, loaded])

  const { total, pages, sample } = loaded
  return { total, sample, at: (index) => pages.get(Math.floor(index / PAGE))?.[index % PAGE] }
}
