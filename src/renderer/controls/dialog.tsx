import { Fragment, type ReactNode, useEffect } from 'react'
import { Dialog as AriaDialog, Heading, Modal, ModalOverlay } from 'react-aria-components'
import { create } from 'zustand'
import { onAnotherProject } from '../store'
import './dialog.css'

interface DialogProps {
  title: string
  /** Buttons, from left to right. The usual choice comes last. */
  actions?: ReactNode
  /** In pixels. */
  width?: number
  /** For a question that interrupts. */
  isAlert?: boolean
  /** Escape calls it. */
  onClose(): void
  children?: ReactNode
}

export function Dialog({ title, actions, width = 440, isAlert, onClose, children }: DialogProps): ReactNode {
  // Files can be dropped while it is open, and its settings belong to the project that they replace.
  useEffect(() => (isAlert ? undefined : onAnotherProject(onClose)), [isAlert, onClose])
  return (
    <ModalOverlay className="dialog-backdrop" isOpen onOpenChange={onClose}>
      <Modal className="dialog" style={{ width }}>
        <AriaDialog role={isAlert ? 'alertdialog' : 'dialog'}>
          <Heading slot="title">{title}</Heading>
          <div className="dialog-body">{children}</div>
          {actions && <footer>{actions}</footer>}
        </AriaDialog>
      </Modal>
    </ModalOverlay>
  )
}

const useDialogs = create<{ open: { key: number; dialog: ReactNode }[] }>(() => ({ open: [] }))
let lastKey = 0

/** Shows a dialog over the window, until it calls `close`. Resolves then. */
export function showDialog(make: (close: () => void) => ReactNode): Promise<void> {
  return new Promise((resolve) => {
    const key = ++lastKey
    const dialog = make(() => {
      useDialogs.setState(({ open }) => ({ open: open.filter((other) => other.key !== key) }))
      resolve()
    })
    useDialogs.setState(({ open }) => ({ open: [...open, { key, dialog }] }))
  })
}

export function OpenDialogs(): ReactNode {
  return useDialogs((state) => state.open).map(({ key, dialog }) => <Fragment key={key}>{dialog}</Fragment>)
}
