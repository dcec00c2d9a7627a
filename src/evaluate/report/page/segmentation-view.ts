import { percent, segmentationColumns, speed } from '../../columns.js'
import type { Mistake, SegmentationEvaluation, SegmentationResult } from '../../results.js'
import { intervalChart, scatterChart } from './charts.js'
import { type Child, chooser, html, section, wordChips } from './dom.js'
import { sortableTable } from './table.js'

function errorsSection(results: readonly SegmentationResult[]): HTMLElement {
  const names = results.map(({ algorithm }) => algorithm)
  const select = chooser('Algorithm', names, 0)
  const body = html('tbody')
  const rowOf = ({ gold, predicted, kind, count }: Mistake): HTMLElement =>
    html('tr', {}, ...[wordChips(gold), wordChips(predicted), kind, `${count}`].map((cell) => html('td', {}, cell)))
  const draw = (): void => body.replaceChildren(...results[select.selectedIndex].errors.map(rowOf))
  select.onchange = draw
  draw()
  const headers = ['Gold', 'Cut as', 'Kind', 'Times'].map((label) => html('th', { scope: 'col' }, label))
  const table = html('table', {}, html('thead', {}, html('tr', {}, ...headers)), body)
  const hint = 'Many are a matter of word standard: gold corpora disagree on what one word is.'
  const controls = html('div', { class: 'controls' }, select)
  return section('errors', 'Commonest errors', hint, controls, html('div', { class: 'card scroll' }, table))
}

export function segmentationView({ results }: SegmentationEvaluation): Child[] {
  const tone = 'baseline'
  const estimates = results.map(({ algorithm, f1, f1Interval }) => ({
    name: algorithm,
    tone,
    value: f1,
    interval: f1Interval,
  }))
  const points = results.flatMap(({ algorithm, f1, charactersPerSecond }) =>
    charactersPerSecond ? [{ name: algorithm, tone, cost: charactersPerSecond, quality: f1 }] : [],
  )
  const charts = html(
    'div',
    { class: 'pair' },
    intervalChart('F1', estimates, percent),
    points.length > 0 && scatterChart('F1 against characters a second', points, speed, percent),
  )
  const table = sortableTable(segmentationColumns(), results, { toneOf: () => '' })
  return [
    section('intervals', 'Accuracy', 'Bars are 95% bootstrap intervals over the sentences.', charts),
    section('results', 'All algorithms', 'Scores are percentages. Click a heading to sort.', table),
    errorsSection(results),
  ]
}
