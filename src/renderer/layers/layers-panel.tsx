import type { ReactNode } from 'react'
import { CommandButton } from '../commands/command-button'

export function LayersPanel(): ReactNode {
  return (
    <section className="dock" aria-label="Layers">
      <header className="dock-bar">
        <h2>Layers</h2>
        <CommandButton id="add-layer" />
      </header>
    </section>
  )
}
