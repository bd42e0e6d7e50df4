import './without-eval'
import './theme.css'
import { createRoot } from 'react-dom/client'
import { askDesktop, onDesktopEvent, onWorkspaceEvent } from './bridge'
import { listenForKeys } from './commands/keys'
import { connectMenuBar } from './commands/menu-bar'
import { Workbench } from './workbench/workbench'
import { showFailure } from './messages'

// Each folder registers its own commands and panels.
import.meta.glob('./*/register.{ts,tsx}', { eager: true })

onWorkspaceEvent((event) => event.type === 'failure' && showFailure(event.failure))
onDesktopEvent((event) => event.type === 'failure' && showFailure(event.failure))
listenForKeys()
connectMenuBar()
createRoot(document.getElementById('root')!).render(<Workbench />)
// The mark is for test/bench/launch.ts.
void askDesktop('ready').then(() => performance.mark('ready'))
