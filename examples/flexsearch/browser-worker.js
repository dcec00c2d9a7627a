// For `new Worker({ worker: URL of this file })` in a page. FlexSearch's own browser worker ignores `config`.
import handler from '../../node_modules/flexsearch/dist/module/worker/handler.js'
import { chinese } from '../../dist/browser/flexsearch.js'

const { options } = chinese()
self.onmessage = ({ data }) => handler({ data: { ...data, options } })
