import type { Column } from '../../columns.js'
import { html } from './dom.js'

export interface TableOptions<Row> {
  /** The class of a row. */
  toneOf(row: Row): string
  /** A cell's tooltip. */
  noteOf?(row: Row, column: Column<Row>): string | undefined
}

/** The rows come sorted by the first numeric column, highest first. */
export function sortableTable<Row>(
  columns: readonly Column<Row>[],
  rows: readonly Row[],
  { toneOf, noteOf }: TableOptions<Row>,
): HTMLElement {
  const body = html('tbody')
  const classOf = ({ numeric, role }: Column<Row>): string => `${numeric ? 'number' : 'name'} ${role ?? ''}`
  const cellOf = (row: Row, column: Column<Row>): HTMLElement =>
    html('td', { class: classOf(column), title: noteOf?.(row, column) }, column.text(row))
  const lines = rows.map((row) => ({
    row,
    element: html('tr', { class: toneOf(row) }, ...columns.map((column) => cellOf(row, column))),
  }))

  function sortBy(place: number, descending: boolean): void {
    const { value } = columns[place]
    const sorted = lines.toSorted((first, second) => {
      const [a, b] = [value(first.row), value(second.row)]
      if (a === null || b === null) return Number(a === null) - Number(b === null)
      return (a === b ? 0 : a < b ? -1 : 1) * (descending ? -1 : 1)
    })
    body.replaceChildren(...sorted.map(({ element }) => element))
    headers.forEach((header) => header.removeAttribute('aria-sort'))
    headers[place].setAttribute('aria-sort', descending ? 'descending' : 'ascending')
  }

  const headers = columns.map((column, place) => {
    const button = html('button', { type: 'button' }, column.label)
    const header = html('th', { scope: 'col', class: classOf(column) }, button)
    button.onclick = () => {
      const order = header.getAttribute('aria-sort')
      sortBy(place, order ? order === 'ascending' : column.numeric)
    }
    return header
  })
  sortBy(
    columns.findIndex(({ numeric }) => numeric),
    true,
  )
  const table = html('table', {}, html('thead', {}, html('tr', {}, ...headers)), body)
  return html('div', { class: 'card scroll', tabindex: 0 }, table)
}
