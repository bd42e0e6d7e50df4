import { type ReactNode, useState } from 'react'
import { type Algorithm, ALGORITHMS } from '../../shared/engine/solver'
import { ALGORITHM_NAMES } from '../../shared/protocol/study-requests'
import { send } from '../bridge'
import { CommandButton } from '../commands/command-button'
import { Button } from '../controls/button'
import { Checkbox } from '../controls/checkbox'
import { useWorkspace } from '../store'
import { CourseChart } from './course-chart'
import { compare, useStudy } from './study-store'
import './study.css'

export function ComparePanel(): ReactNode {
  const [leftOut, setLeftOut] = useState<Algorithm[]>([])
  const trials = useStudy((study) => study.trials)
  const isIdle = useWorkspace((state) => state.task === null)
  const chosen = ALGORITHMS.filter((algorithm) => !leftOut.includes(algorithm))

  return (
    <div className="compare">
      <div className="compare-trials">
        <table aria-label="Algorithms compared">
          <thead>
            <tr>
              <th>Algorithm</th>
              <th>Placed</th>
              <th>Conflicts</th>
              <th>Time</th>
              <td>
                <Button isDisabled={!isIdle || chosen.length === 0} onPress={() => void compare(chosen)}>
                  Compare
                </Button>
              </td>
            </tr>
          </thead>
          <tbody>
            {ALGORITHMS.map((algorithm) => {
              const [name, trial] = [ALGORITHM_NAMES[algorithm], trials[algorithm]]
              const choose = (isOn: boolean) =>
                setLeftOut(isOn ? leftOut.filter((other) => other !== algorithm) : [...leftOut, algorithm])
              return (
                <tr key={algorithm} data-algorithm={algorithm}>
                  <th scope="row">
                    <Checkbox label={name} value={chosen.includes(algorithm)} onChange={choose} />
                  </th>
                  <td>{trial?.placed.toLocaleString('en')}</td>
                  <td>{trial?.conflicts.toLocaleString('en')}</td>
                  <td>{trial && `${(trial.milliseconds / 1000).toFixed(2)} s`}</td>
                  <td>
                    {trial && (
                      <Button
                        look="quiet"
                        aria-label={`Apply ${name}`}
                        onPress={() => void send('applyTrial', { algorithm })}
                      >
                        Apply
                      </Button>
                    )}
                  </td>
                </tr>
              )
            })}
          </tbody>
        </table>
      </div>
      <CourseChart />
      <div className="compare-peels">
        <CommandButton id="show-peels" text />
      </div>
    </div>
  )
}
