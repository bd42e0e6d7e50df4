import { type ReactNode, type RefObject, useEffect, useRef, useState } from 'react'
import { ALGORITHMS } from '../../shared/engine/solver'
import type { Point } from '../../shared/geo/geometry'
import { useStudy } from './study-store'
import { ticksUpTo } from './ticks'

// CSS pixels round the plot, for its title and numbers.
const MARGIN = { left: 48, right: 18, top: 30, bottom: 20 }

function useSize(): [RefObject<HTMLDivElement | null>, Point] {
  const element = useRef<HTMLDivElement>(null)
  const [size, setSize] = useState<Point>([0, 0])
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setSize([contentRect.width, contentRect.height]))
    observer.observe(element.current!)
    return () => observer.disconnect()
  }, [])
  return [element, size]
}

/** The cost by generation, live. When only the default engine has run, its labels placed instead. */
export function CourseChart(): ReactNode {
  const courses = useStudy((study) => study.courses)
  const [element, [width, height]] = useSize()
  const showsCost = Object.values(courses).some((course) => course.costs.length > 0)
  const lines = ALGORITHMS.map((algorithm) => ({
    algorithm,
    points: courses[algorithm]?.[showsCost ? 'costs' : 'placed'] ?? [],
  }))
  const [mostX, mostY] = [0, 1].map((axis) =>
    Math.max(1, ...lines.flatMap(({ points }) => points.map((point) => point[axis]))),
  )
  const title = showsCost ? 'Cost F by generation' : 'Labels placed, by % of work'

  // Runs last from one generation to a thousand, and gain most in the first few.
  const spread = showsCost ? Math.log1p : (value: number) => value
  const xTicks = showsCost ? [0, 1, 10, 100, 1000].filter((tick) => tick < 10 * mostX) : ticksUpTo(100, 5)
  const yTicks = ticksUpTo(mostY, Math.max(2, height / 50))
  const toX = (value: number) =>
    MARGIN.left + ((width - MARGIN.left - MARGIN.right) * spread(value)) / spread(Math.max(mostX, ...xTicks))
  const toY = (value: number) =>
    height - MARGIN.bottom - ((height - MARGIN.top - MARGIN.bottom) * value) / yTicks.at(-1)!

  return (
    <div ref={element} className="course-chart">
      <svg width={width} height={height} role="img" aria-label={title}>
        <text x={14} y={14} className="chart-title">
          {title}
        </text>
        {yTicks.map((tick) => (
          <g key={tick}>
            <line x1={MARGIN.left} x2={width - MARGIN.right} y1={toY(tick)} y2={toY(tick)} />
            <text x={MARGIN.left - 6} y={toY(tick) + 4} textAnchor="end">
              {tick.toLocaleString('en')}
            </text>
          </g>
        ))}
        {xTicks.map((tick) => (
          <text key={tick} x={toX(tick)} y={height - 5} textAnchor="middle">
            {tick.toLocaleString('en')}
          </text>
        ))}
        {lines.map(
          ({ algorithm, points }) =>
            points.length > 0 && (
              <g key={algorithm} data-algorithm={algorithm}>
                <polyline points={points.map(([x, y]) => `${toX(x)},${toY(y)}`).join(' ')} />
                <circle cx={toX(points.at(-1)![0])} cy={toY(points.at(-1)![1])} r={3} />
              </g>
            ),
        )}
      </svg>
    </div>
  )
}
