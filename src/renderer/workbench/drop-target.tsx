import { useEffect, useState, type ReactNode } from 'react'

/** Shows that files may be dropped. The preload takes the drop itself. */
export function DropTarget(): ReactNode {
  const [isOver, setOver] = useState(false)
  useEffect(() => {
    const listening = new AbortController()
    const options = { signal: listening.signal, capture: true }
    const accept = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files')) return
      event.preventDefault()
      event.stopPropagation()
      event.dataTransfer.dropEffect = 'copy'
      setOver(true)
    }
    window.addEventListener('dragenter', accept, options)
    window.addEventListener('dragover', accept, options)
    window.addEventListener('dragleave', (event) => event.relatedTarget || setOver(false), options)
    window.addEventListener('drop', () => setOver(false), options)
    return () => listening.abort()
  }, [])

  return (
    isOver && (
      <div className="drop-target">
        <p>Drop to open</p>
      </div>
    )
  )
}
