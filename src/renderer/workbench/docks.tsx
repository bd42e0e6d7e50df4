import { X } from 'lucide-react'
import { type ReactNode, useCallback, useRef } from 'react'
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components'
import { Group, Panel, Separator, type PanelProps } from 'react-resizable-panels'
import { IconButton } from '../controls/button'
import { LayersPanel } from '../layers/layers-panel'
import { recall, remember, usePreferences } from '../remembered'
import { PanelGuard } from '../panels/panel-guard'
import { type DockName, frontPanel, isDockOpen, panelsIn, setDockOpen, showPanel } from '../panels/panels'
import { useWorkspace } from '../store'
import { useUnhurried } from '../use-unhurried'
import './docks.css'

/** In pixels. At 1280 by 800 they leave room for a whole landscape sheet. */
const USUAL_SIZES = { left: 240, right: 310, bottom: 180, layers: 282 }

/** Layers on the left, properties on the right, the table below, and `children` in the middle. */
export function Docks({ children }: { children: ReactNode }): ReactNode {
  const [left, right, bottom] = [useDockOpen('left'), useDockOpen('right'), useDockOpen('bottom')]
  const generation = useWorkspace((state) => state.generation)
  const layers = (
    <PanelGuard key={generation}>
      <LayersPanel />
    </PanelGuard>
  )
  return (
    <Group>
      {left && (
        <>
          <SizedPanel name="left" minSize={180} maxSize="40%">
            {panelsIn('left').length === 0 ? (
              layers
            ) : (
              <Group orientation="vertical">
                <SizedPanel name="layers" minSize={90}>
                  {layers}
                </SizedPanel>
                <Separator className="sash" aria-label="Resize the layers" />
                <Panel id="review" minSize={32}>
                  <PanelGuard>
                    <Dock name="left" label="Lists" />
                  </PanelGuard>
                </Panel>
              </Group>
            )}
          </SizedPanel>
          <Separator className="sash" aria-label="Resize the left panel" />
        </>
      )}
      <Panel id="middle" minSize={240}>
        <Group orientation="vertical">
          <Panel id="desk" minSize={160}>
            {children}
          </Panel>
          {bottom && panelsIn('bottom').length > 0 && (
            <>
              <Separator className="sash" aria-label="Resize the lower panel" />
              <SizedPanel name="bottom" minSize={110}>
                <PanelGuard>
                  <Dock name="bottom" label="Tables" />
                </PanelGuard>
              </SizedPanel>
            </>
          )}
        </Group>
      </Panel>
      {right && (
        <>
          <Separator className="sash" aria-label="Resize the right panel" />
          <SizedPanel name="right" minSize={290} maxSize="45%">
            <PanelGuard>
              <Dock name="right" label="Properties" />
            </PanelGuard>
          </SizedPanel>
        </>
      )}
    </Group>
  )
}

function useDockOpen(dock: DockName): boolean {
  return usePreferences(() => isDockOpen(dock))
}

/** Keeps its size in pixels: when the window is resized, when it is closed and opened, and from one start to the next. */
function SizedPanel({ name, ...props }: PanelProps & { name: keyof typeof USUAL_SIZES }): ReactNode {
  const size = useRef(recall(`size ${name}`, USUAL_SIZES[name])).current
  return (
    <Panel
      {...props}
      id={name}
      defaultSize={size}
      groupResizeBehavior="preserve-pixel-size"
      onResize={({ inPixels }, _id, before) => before && inPixels > 0 && remember(`size ${name}`, inPixels)}
    />
  )
}

function Dock({ name, label }: { name: DockName; label: string }): ReactNode {
  const front = useUnhurried(
    usePreferences,
    useCallback(() => frontPanel(name), [name]),
  )
  // What was typed or chosen in a panel goes with its project.
  const generation = useWorkspace((state) => state.generation)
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
        <PanelGuard key={generation}>
          <front.component />
        </PanelGuard>
      </TabPanel>
    </Tabs>
  )
}
