import { ChevronRight, CircleAlert, Info, TriangleAlert } from 'lucide-react'
import { useId, type ReactNode } from 'react'
import { Button, Heading } from 'react-aria-components'
import { useRemembered } from '../remembered'
import './field.css'
import './layout.css'

interface SectionProps {
  title: string
  /** Quiet words after the title, for whose settings these are. */
  subject?: string
  /** Small buttons at the end of the heading. */
  actions?: ReactNode
  /** For settings that few need. Either way, what the user does with it is remembered. */
  startsClosed?: boolean
  children: ReactNode
}

/** A titled group of fields, which folds away. */
export function Section({ title, subject, actions, startsClosed = false, children }: SectionProps): ReactNode {
  const [isOpen, setOpen] = useRemembered(`section ${title}`, !startsClosed)
  return (
    <section className="section" role="group" aria-label={title}>
      <header>
        <Heading level={3}>
          <Button slot={null} className="section-title" aria-expanded={isOpen} onPress={() => setOpen(!isOpen)}>
            <ChevronRight aria-hidden />
            {title}
            {subject && <span className="section-subject">{subject}</span>}
          </Button>
        </Heading>
        {isOpen && actions}
      </header>
      {isOpen && <Fields>{children}</Fields>}
    </section>
  )
}

/** Fields that few need, which fold away within a section. Whether they show is remembered under `name`. */
export function More({ name, children }: { name: string; children: ReactNode }): ReactNode {
  const [isOpen, setOpen] = useRemembered<boolean>(`more ${name}`, false)
  return (
    <>
      <Button slot={null} className="section-title more" aria-expanded={isOpen} onPress={() => setOpen(!isOpen)}>
        <ChevronRight aria-hidden />
        More {name}
      </Button>
      {isOpen && children}
    </>
  )
}

/** Fields one under another, without a title. */
export function Fields({ children }: { children: ReactNode }): ReactNode {
  return <div className="fields">{children}</div>
}

/** Several controls on one line, under one name. Give each `hideLabel`. */
export function Row({ label = '', children }: { label?: string; children: ReactNode }): ReactNode {
  const id = useId()
  return (
    <div className="field" role="group" aria-labelledby={id}>
      <span id={id} className="field-label">
        {label}
      </span>
      <div className="row">{children}</div>
    </div>
  )
}

const NOTE_ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert }

interface NoteProps {
  /** Without one it is a quiet line of explanation. */
  tone?: keyof typeof NOTE_ICONS
  /** Buttons that deal with it. */
  actions?: ReactNode
  children: ReactNode
}

export function Note({ tone, actions, children }: NoteProps): ReactNode {
  const Icon = tone && NOTE_ICONS[tone]
  return (
    <div className={`note ${tone ?? 'plain'}`} role="note">
      {Icon && <Icon aria-hidden />}
      <p>{children}</p>
      {actions && <div className="note-actions">{actions}</div>}
    </div>
  )
}

/** Fills a panel that has nothing to show, and says how to get something. */
export function EmptyNote({ children }: { children: ReactNode }): ReactNode {
  return <p className="empty-note">{children}</p>
}
