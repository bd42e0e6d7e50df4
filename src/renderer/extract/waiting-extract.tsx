import { lazy, type ReactNode, Suspense, useEffect, useState } from 'react'
import type { Framing, Overview } from '../../shared/protocol/extract-requests'
import { askDesktop, send } from '../bridge'
import { dismissMessages } from '../messages'
import { useWorkspace } from '../store'

// Loaded only when it is needed, since it brings more of OpenLayers with it.
const FramingDialog = lazy(async () => ({ default: (await import('./framing-dialog')).FramingDialog }))

/** Shows the overview of an extract that has been opened, for as long as that waits to be framed. */
export function WaitingExtract(): ReactNode {
  const id = useWorkspace((state) => state.extract)
  return id !== null && <ExtractQuestion key={id} />
}

function ExtractQuestion(): ReactNode {
  const [overview, setOverview] = useState<Overview | null>(null)
  const [framing, setFraming] = useState<Framing | null>(null)
  const [isAnswered, setAnswered] = useState(false)
  const isLoading = useWorkspace(({ task }) => task?.kind === 'loading')
  useEffect(() => {
    dismissMessages()
    void send('describeExtract').then((described = null) => setOverview(described))
  }, [])

  /** The dialog makes way for the progress, and comes back as it was if the work is cancelled or fails. */
  async function answerWith(work: Promise<unknown>): Promise<void> {
    dismissMessages()
    setAnswered(true)
    await work
    setAnswered(false)
  }

  if (!overview || isAnswered || isLoading) return null
  return (
    <Suspense>
      <FramingDialog
        overview={overview}
        chosen={framing}
        onChange={setFraming}
        onMake={(chosen) => answerWith(askDesktop('frameExtract', chosen))}
        onAdd={() => answerWith(send('addExtract'))}
        onClose={() => send('dismissExtract')}
      />
    </Suspense>
  )
}
