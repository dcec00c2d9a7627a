import { summaryOf } from '../../columns.js'
import { DATA_ELEMENT, type ReportData } from '../data.js'
import { html } from './dom.js'
import { retrievalView } from './retrieval-view.js'
import { segmentationView } from './segmentation-view.js'
import style from './style.css'

const data: ReportData = JSON.parse(document.getElementById(DATA_ELEMENT)?.textContent ?? '')

const header = html(
  'header',
  {},
  html('p', { class: 'brand' }, `qieci eval ${data.kind}`),
  html('h1', {}, data.name),
  html('p', { class: 'hint' }, `${summaryOf(data)}, seed ${data.seed}`),
)
document.head.append(html('style', {}, style))
document.body.append(
  html('main', {}, header, ...(data.kind === 'retrieval' ? retrievalView(data) : segmentationView(data))),
)
