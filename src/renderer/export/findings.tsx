import { CircleCheck } from 'lucide-react'
import { useEffect, useState, type ReactNode } from 'react'
import { Button } from 'react-aria-components'
import type { Finding, FindingPlace } from '../../shared/protocol/finding'
import { grouped } from '../../shared/text/phrases'
import { onWorkspaceEvent, request } from '../bridge'
import { Note } from '../controls/layout'
import { flyToBox, flyToLabel } from '../sheet/view/fly-to'
import { useWorkspace } from '../store'
import './export.css'

/** After the last change. Long enough that a drag or a held key is checked once. */
const SETTLE_MS = 200
const FIRST_PLACES = 6

/** The findings, or why the sheet could not be checked; null until the first answer. */
type Verdict = Finding[] | string | null

function useVerdict(): Verdict {
  const [verdict, setVerdict] = useState<Verdict>(null)
  useEffect(() => {
    let timer: number | undefined
    let latest = 0
    async function check(): Promise<void> {
      const turn = ++latest
      const answer = await request('preflight').catch((error: Error) => error.message)
      if (turn === latest) setVerdict(answer)
    }
    const stop = onWorkspaceEvent(() => {
      clearTimeout(timer)
      if (!useWorkspace.getState().task) timer = window.setTimeout(check, SETTLE_MS)
    })
    void check()
    return () => {
      stop()
      clearTimeout(timer)
      latest++
    }
  }, [])
  return verdict
}

/** What preflight finds, kept up to date. Each place is a button that goes there. */
export function Findings({ onVisit }: { onVisit?(): void }): ReactNode {
  const verdict = useVerdict()
  function visit({ labelKey, box }: FindingPlace): void {
    onVisit?.()
    if (labelKey) flyToLabel(labelKey)
    else flyToBox(box)
  }
  return (
    <div className="findings" role="group" aria-label="Findings" aria-busy={verdict === null}>
      {verdict === null && <Note>Checking the sheet…</Note>}
      {typeof verdict === 'string' && <Note tone="error">{verdict}</Note>}
      {Array.isArray(verdict) &&
        verdict.map((finding, index) => (
          <FindingNote key={`${finding.kind} ${index}`} finding={finding} visit={visit} />
        ))}
      {verdict?.length === 0 && (
        <div className="all-clear">
          <CircleCheck aria-hidden />
          <strong>Nothing to mend</strong>
          <p>Overlaps, important names, the safe margin, fonts, fine type and lines, and ink were checked.</p>
        </div>
      )}
    </div>
  )
}

function FindingNote({ finding, visit }: { finding: Finding; visit(place: FindingPlace): void }): ReactNode {
  const [showsAll, setShowsAll] = useState(false)
  const places = showsAll ? finding.places : finding.places.slice(0, FIRST_PLACES)
  const others = finding.count - places.length
  const buttons = places.map((place, index) => (
    <Button key={index} className="place" onPress={() => visit(place)}>
      <bdi>{place.name}</bdi>
    </Button>
  ))
  const rest = others > 0 && (
    <Button className="place others" isDisabled={showsAll} onPress={() => setShowsAll(true)}>
      {grouped(others)} more
    </Button>
  )
  return (
    <Note
      tone="warning"
      actions={
        <>
          {buttons}
          {rest}
        </>
      }
    >
      {finding.message}
    </Note>
  )
}
