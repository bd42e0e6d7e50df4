import { Map } from 'lucide-react'
import type { ReactNode } from 'react'
import { runCommand } from '../commands/command'
import { CommandButton } from '../commands/command-button'
import { Button } from '../controls/button'
import { RecentFileList } from '../files/recent-files'
import './welcome.css'

export function Welcome(): ReactNode {
  return (
    <section className="welcome" aria-label="Welcome">
      <ShallotMark />
      <h1>Shallot</h1>
      <p className="welcome-lead">Drop shapefiles here, and get a lettered sheet to touch up and send to the press.</p>
      <div className="welcome-actions">
        <CommandButton id="open" text="Open files…" look="primary" />
        <Button icon={Map} onPress={() => runCommand('open-sample')}>
          Open the sample
        </Button>
      </div>
      <p className="welcome-formats">Shapefile, zip, GeoPackage, GeoJSON, CSV, OpenStreetMap</p>
      <RecentFileList />
    </section>
  )
}

/** A shallot cut through, its peels around a town's dot. */
function ShallotMark(): ReactNode {
  return (
    <svg className="shallot-mark" viewBox="0 0 64 72" aria-hidden>
      <path className="skin" d="M32 3C33 20 57 26 57 46C57 60 45 67 32 67S7 60 7 46C7 26 31 20 32 3Z" />
      <path d="M32 17C35 28 48 33 48 47C48 57 40 62 32 62S16 57 16 47C16 33 29 28 32 17Z" />
      <path d="M32 31C34 37 40 41 40 48C40 54 36 57 32 57S24 54 24 48C24 41 30 37 32 31Z" />
      <circle cx="32" cy="48.5" r="2.5" />
    </svg>
  )
}
