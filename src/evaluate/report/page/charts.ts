import { range } from '../../columns.js'
import type { Interval } from '../../statistics.js'
import { html, svg } from './dom.js'
import { costScale, linearScale, type Scale } from './scale.js'

/** One system in a chart. Its tone is the class that colours it. */
interface Mark {
  name: string
  tone: string
}

export interface Estimate extends Mark {
  value: number
  interval: Interval
}

export interface Point extends Mark {
  cost: number
  quality: number
}

type Format = (value: number) => string

/** Narrower on a phone, where a scaled-down chart could not be read. */
const WIDTH = Math.max(320, Math.min(560, window.innerWidth - 54))
const AXIS_HEIGHT = 26
const ROW_HEIGHT = 19
const LETTER_WIDTH = 6.6

function figure(title: string, height: number, ...parts: SVGElement[]): HTMLElement {
  const drawing = svg('svg', { viewBox: `0 0 ${WIDTH} ${height}`, role: 'img', 'aria-label': title }, ...parts)
  return html('figure', { class: 'card' }, html('figcaption', {}, title), drawing)
}

const verticalGrid = (x: Scale, top: number, bottom: number, show: Format): SVGElement[] =>
  x.ticks.flatMap((tick) => [
    svg('line', { class: 'grid', x1: x(tick), x2: x(tick), y1: top, y2: bottom }),
    svg('text', { class: 'tick', x: x(tick), y: bottom + 17, 'text-anchor': 'middle' }, show(tick)),
  ])

/** A dot and a bar for each system, with a dashed line at `reference`. */
export function intervalChart(title: string, rows: readonly Estimate[], show: Format, reference?: number): HTMLElement {
  const left = Math.min(WIDTH / 2, 20 + LETTER_WIDTH * Math.max(...rows.map(({ name }) => name.length)))
  const bottom = rows.length * ROW_HEIGHT + 4
  const values = rows.flatMap(({ value, interval }) => [value, ...interval])
  const x = linearScale(values, [left, WIDTH - 24], Math.floor((WIDTH - left) / 70))
  const marks = rows.map(({ name, tone, value, interval }, i) => {
    const y = (i + 0.5) * ROW_HEIGHT + 2
    return svg(
      'g',
      { class: `mark ${tone}` },
      svg('title', {}, `${name}: ${show(value)} (${range(interval, show)})`),
      svg('rect', { x: 0, y: y - ROW_HEIGHT / 2, width: WIDTH, height: ROW_HEIGHT }),
      svg('text', { x: left - 12, y: y + 4, 'text-anchor': 'end' }, name),
      svg('line', { x1: x(interval[0]), x2: x(interval[1]), y1: y, y2: y }),
      svg('circle', { cx: x(value), cy: y, r: 4 }),
    )
  })
  const lines = verticalGrid(x, 0, bottom, show)
  if (reference !== undefined) {
    lines.push(svg('line', { class: 'reference', x1: x(reference), x2: x(reference), y1: 0, y2: bottom }))
  }
  return figure(title, bottom + AXIS_HEIGHT, ...lines, ...marks)
}

interface Box {
  x: number
  y: number
  width: number
}

const overlap = (a: Box, b: Box): boolean => a.x < b.x + b.width && b.x < a.x + a.width && Math.abs(a.y - b.y) < 12

/** Quality against a cost. Points are named in the order given, wherever a name covers nothing else. */
export function scatterChart(title: string, points: readonly Point[], showCost: Format, show: Format): HTMLElement {
  const [left, right, top, bottom] = [50, WIDTH - 28, 14, 270]
  const x = costScale(
    points.map(({ cost }) => cost),
    [left, right],
  )
  const y = linearScale(
    points.map(({ quality }) => quality),
    [bottom, top],
  )
  const horizontalGrid = y.ticks.flatMap((tick) => [
    svg('line', { class: 'grid', x1: left, x2: right, y1: y(tick), y2: y(tick) }),
    svg('text', { class: 'tick', x: left - 8, y: y(tick) + 4, 'text-anchor': 'end' }, show(tick)),
  ])
  const dots: Box[] = points.map(({ cost, quality }) => ({ x: x(cost) - 5, y: y(quality), width: 10 }))
  const taken = [...dots]
  const marks = points.map(({ name, tone, cost, quality }, i) => {
    const [cx, cy, width] = [x(cost), y(quality), name.length * LETTER_WIDTH]
    // A name set above or below a crowd could be any dot's, so there only the first may have one.
    const crowded = dots.some((dot, other) => other !== i && Math.hypot(dot.x + 5 - cx, dot.y - cy) < 14)
    const beside = [cx + 8, cx - 8 - width].map((start) => ({ x: start, y: cy, width }))
    const around = [cy - 13, cy + 14].map((level) => ({ x: cx - width / 2, y: level, width }))
    const label = [...beside, ...(crowded && i > 0 ? [] : around)]
      .filter((box) => box.x >= left && box.x + width <= WIDTH && box.y > 6 && box.y < bottom)
      .find((box) => !taken.some((other) => overlap(box, other)))
    if (label) taken.push(label)
    const sideways = label && label.x < cx ? { x: cx - 8, 'text-anchor': 'end' } : { x: cx + 8 }
    const anchor = label?.y === cy ? sideways : { x: cx, 'text-anchor': 'middle' }
    return svg(
      'g',
      { class: `mark ${tone}` },
      svg('title', {}, `${name}: ${show(quality)}, ${showCost(cost)}`),
      svg('circle', { cx, cy, r: 4.5 }),
      label && svg('text', { ...anchor, y: label.y + 4 }, name),
    )
  })
  const grid = [...verticalGrid(x, top, bottom, showCost), ...horizontalGrid]
  // The first points matter most, so they are drawn last.
  return figure(title, bottom + AXIS_HEIGHT, ...grid, ...marks.reverse())
}
