import { Component, startTransition, useEffect, useState, type ReactNode } from 'react'
import { Button } from '../controls/button'
import { Fields, Note } from '../controls/layout'

/** Keeps a fault in one panel from blanking the window, with the user's unsaved work behind it. */
export class PanelGuard extends Component<{ children: ReactNode }, { fault: string | null }> {
  override state = { fault: null }

  static getDerivedStateFromError(error: unknown): { fault: string } {
    return { fault: String(error) }
  }

  override componentDidCatch(error: unknown): void {
    reportError(error)
  }

  override render(): ReactNode {
    if (this.state.fault === null) return <Unhurried>{this.props.children}</Unhurried>
    return (
      <Fields>
        <Note tone="error" actions={<Button onPress={() => this.setState({ fault: null })}>Try again</Button>}>
          This panel failed, through a fault in Shallot; your work is unharmed. {this.state.fault}
        </Note>
      </Fields>
    )
  }
}

let lastArrival: Promise<void> = Promise.resolve()

/** Mounts its children in a render that yields to input, and one panel a frame, so that none stalls the sheet. */
function Unhurried({ children }: { children: ReactNode }): ReactNode {
  const [turn, setTurn] = useState<{ end(): void } | null>(null)
  useEffect(() => {
    let isMounted = true
    let end = (): void => {}
    lastArrival = lastArrival.then(
      () =>
        new Promise((resolve) => {
          end = resolve
          if (isMounted) startTransition(() => setTurn({ end }))
          else end()
        }),
    )
    return () => {
      isMounted = false
      end()
    }
  }, [])
  useEffect(() => {
    if (turn) requestAnimationFrame(() => setTimeout(turn.end))
  }, [turn])
  return turn && children
}
