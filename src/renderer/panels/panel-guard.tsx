import { Component, type ReactNode } from 'react'
import { Button } from '../controls/button'
import { Fields, Note } from '../controls/layout'
import { Unhurried } from './unhurried'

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
