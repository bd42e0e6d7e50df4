import { X } from 'lucide-react'
import { useCallback, type ReactNode } from 'react'
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components'
import { IconButton } from '../controls/button'
import { usePreferences } from '../remembered'
import { useUnhurried } from '../use-unhurried'
import { frontPanel, panelsIn, setDockOpen, showPanel, type DockName } from '../panels/panels'
import { PanelGuard } from '../panels/panel-guard'

export function Dock({ name, label }: { name: DockName; label: string }): ReactNode {
  const front = useUnhurried(
    usePreferences,
    useCallback(() => frontPanel(name), [name]),
  )
  if (!front) return null
  return (
    <Tabs className={`dock ${name}`} selectedKey={front.id} onSelectionChange={(id) => showPanel(String(id))}>
      <header className="dock-bar">
        <TabList className="dock-tabs" aria-label={label}>
          {panelsIn(name).map(({ id, title }) => (
            <Tab key={id} id={id} className="dock-tab">
              {title}
            </Tab>
          ))}
        </TabList>
        {name === 'bottom' && (
          <IconButton icon={X} label="Close the lower panel" onPress={() => setDockOpen(name, false)} />
        )}
      </header>
      <TabPanel key={front.id} id={front.id} className="dock-panel">
        <PanelGuard>
          <front.component />
        </PanelGuard>
      </TabPanel>
    </Tabs>
  )
}
