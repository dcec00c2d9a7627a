// The entry point of qieci-box.js, which defines <qieci-search>. The client is loaded when a visitor first needs it.
import type { Hit, search } from '../client/index.js'
import { CLIENT_FILE } from '../format/manifest.js'
import styles from './box.css'
import { labelsFor } from './labels.js'
import { element, groupOf } from './render.js'

const SECTIONS_A_PAGE = 3
const DEFAULT_PAGES = 6
/** Keys that follow each other faster than this start one search. */
const PAUSE_MS = 60
/** An answer that comes sooner needs no notice that it is on its way. */
const PATIENCE_MS = 300

let client: Promise<{ search: typeof search }> | undefined
let failedLoads = 0

function loadClient(): Promise<{ search: typeof search }> {
  // Browsers remember a failed import by its URL.
  const url = new URL(CLIENT_FILE + (failedLoads ? `?${failedLoads}` : ''), import.meta.url)
  return (client ??= import(url.href).catch((error) => {
    client = undefined
    failedLoads++
    throw error
  }))
}

// A constructed sheet, unlike a <style>, needs nothing from a content security policy.
const sheet = new CSSStyleSheet()
sheet.replaceSync(styles)

class SearchBox extends HTMLElement {
  static observedAttributes = ['lang', 'placeholder']

  private readonly input = element('input', {
    part: 'input',
    type: 'search',
    role: 'combobox',
    'aria-autocomplete': 'list',
    'aria-controls': 'list',
    'aria-expanded': 'false',
    autocomplete: 'off',
    autocapitalize: 'off',
    spellcheck: 'false',
    enterkeyhint: 'search',
  })
  private readonly clear = element('button', { part: 'clear', tabindex: '-1', hidden: '' }, '×')
  private readonly status = element('div', { part: 'status', role: 'status' })
  private readonly retry = element('button', { part: 'retry', hidden: '' })
  private readonly list = element('div', { part: 'list', role: 'listbox', id: 'list', tabindex: '-1' })
  private readonly more = element('div', { part: 'more', role: 'option' })
  private readonly panel = element('div', { part: 'panel' }, element('div', { part: 'bar' }, this.status, this.retry))

  private labels = labelsFor('')
  private options: HTMLElement[] = []
  private active = -1
  private composing = false
  /** The query of the latest search, which may be unanswered yet. */
  private query = ''
  private pages = 0
  /** Counts searches, so that an answer can tell whether it is still wanted. */
  private latest = 0
  private answered = true
  /** False once the visitor has dismissed the results or left, so that a late answer does not bring them back. */
  private wanted = false
  private timer: ReturnType<typeof setTimeout> | undefined

  constructor() {
    super()
    const { input, clear, retry, list, panel } = this
    const root = this.attachShadow({ mode: 'open', delegatesFocus: true })
    root.adoptedStyleSheets = [sheet]
    panel.append(list)
    root.append(element('div', { part: 'field', role: 'search' }, input, clear), panel)

    input.addEventListener('compositionstart', () => (this.composing = true))
    input.addEventListener('compositionend', () => {
      this.composing = false
      this.typed()
    })
    input.addEventListener('input', (event) => {
      if (!this.composing && !(event as InputEvent).isComposing) this.typed()
    })
    input.addEventListener('keydown', (event) => this.pressed(event))
    input.addEventListener('click', () => this.setOpen(true))
    input.addEventListener('focus', () => {
      this.relabel()
      this.setOpen(true)
      // An empty search fetches the manifest. If that fails, so will the first real one, which reports it.
      loadClient()
        .then(({ search }) => search(''))
        .catch(() => {})
    })
    this.addEventListener('focusout', () => this.setOpen(false))
    // The focus stays in the field, as the combobox pattern wants, and as Safari would not have it for a link.
    for (const part of [panel, clear]) part.addEventListener('mousedown', (event) => event.preventDefault())
    clear.addEventListener('click', () => this.reset())
    retry.addEventListener('click', () => {
      input.focus()
      void this.search()
    })
    this.more.addEventListener('click', () => {
      this.pages += this.pagesAtOnce
      void this.search()
    })
    list.addEventListener('click', (event) => {
      const inNewTab = event.ctrlKey || event.metaKey
      if ((event.target as Element).closest('[href]') && !inNewTab) this.setOpen(false)
    })
  }

  connectedCallback(): void {
    this.relabel()
    if (this.hasAttribute('autofocus')) this.input.focus()
  }

  attributeChangedCallback(): void {
    this.relabel()
  }

  private get pagesAtOnce(): number {
    return Math.max(0, parseInt(this.getAttribute('limit') ?? '')) || DEFAULT_PAGES
  }

  private relabel(): void {
    const labels = (this.labels = labelsFor(this.closest('[lang]')?.getAttribute('lang') || navigator.language))
    this.input.placeholder = this.getAttribute('placeholder') ?? labels.search
    this.input.setAttribute('aria-label', labels.search)
    this.list.setAttribute('aria-label', labels.results)
    this.clear.setAttribute('aria-label', labels.clear)
    this.retry.textContent = labels.retry
    this.more.textContent = labels.more
  }

  private reset(): void {
    this.input.value = ''
    // Setting the value ends a composition without an event.
    this.composing = false
    this.input.focus()
    this.typed()
  }

  private typed(): void {
    const { value } = this.input
    this.clear.hidden = value === ''
    if (value === this.query) return this.setOpen(true)
    this.query = value
    this.pages = this.pagesAtOnce
    this.latest++
    clearTimeout(this.timer)
    this.answered = value.trim() === ''
    this.activate(-1)
    if (this.answered) this.show('', [])
    else this.timer = setTimeout(() => this.search(), PAUSE_MS)
    this.setOpen(true)
  }

  private async search(): Promise<void> {
    const { query, pages, labels } = this
    const ticket = ++this.latest
    clearTimeout(this.timer)
    this.timer = setTimeout(() => this.say(labels.searching), PATIENCE_MS)
    const match = this.getAttribute('match') === 'all' ? 'all' : 'any'
    let hits: Hit[] | undefined
    try {
      const { search } = await loadClient()
      // One more than is shown tells whether there are more.
      hits = await search(query, { match, prefix: true, limit: pages + 1, sections: SECTIONS_A_PAGE })
    } catch (error) {
      console.error(error)
    }
    if (ticket !== this.latest) return
    clearTimeout(this.timer)
    this.answered = true
    if (!hits) return this.show(labels.failed, [], true)
    const groups = hits.slice(0, pages).map(groupOf)
    const more = hits.length > pages
    this.show(hits.length ? labels.count(groups.length, more) : labels.none, more ? [...groups, this.more] : groups)
  }

  private say(message: string, failed = false): void {
    this.status.textContent = message
    this.retry.hidden = !failed
    this.setOpen(this.wanted)
  }

  private show(message: string, children: HTMLElement[], failed = false): void {
    const { list } = this
    const scrolled = this.pages > this.pagesAtOnce ? list.scrollTop : 0
    list.replaceChildren(...children)
    this.options = [...list.querySelectorAll<HTMLElement>('[role=option]')]
    this.options.forEach((option, i) => (option.id = `option-${i}`))
    this.say(message, failed)
    list.scrollTop = scrolled
    // After "more", the same place in the list is the first new hit.
    this.activate(this.active < this.options.length ? this.active : -1)
  }

  private setOpen(wanted: boolean): void {
    this.wanted = wanted
    const open = wanted && this.status.textContent !== ''
    this.panel.classList.toggle('open', open)
    this.input.setAttribute('aria-expanded', String(open && this.options.length > 0))
    if (!open) return this.activate(-1)
    // The panel may be wider than the field, and must stay on the screen.
    const { left } = this.getBoundingClientRect()
    const room = document.documentElement.clientWidth - this.panel.offsetWidth
    this.panel.style.left = `${Math.max(Math.min(left, room / 2), Math.min(left, room - 16)) - left}px`
  }

  private activate(index: number): void {
    this.active = index
    this.options.forEach((option, i) => option.setAttribute('aria-selected', String(i === index)))
    const option = this.options[index]
    if (option) this.input.setAttribute('aria-activedescendant', option.id)
    else this.input.removeAttribute('aria-activedescendant')
    option?.scrollIntoView({ block: 'nearest' })
  }

  private pressed(event: KeyboardEvent): void {
    // A page's shortcuts see this element as the target, not a text field, and would act on what is typed.
    if (!event.ctrlKey && !event.metaKey && !/^(Escape|Tab)$/.test(event.key)) event.stopPropagation()
    // Safari ends the composition before it sends the key that ended it, which only the code 229 gives away.
    if (this.composing || event.isComposing || event.keyCode === 229) return
    const { key } = event
    const { length } = this.options
    const open = this.panel.classList.contains('open')
    if (key === 'ArrowDown' || key === 'ArrowUp') {
      this.setOpen(true)
      if (length > 0)
        this.activate((key === 'ArrowDown' ? this.active + 1 : Math.max(this.active, 0) + length - 1) % length)
    } else if (key === 'Enter') {
      if (!open) this.setOpen(true)
      else if (!this.retry.hidden) this.retry.click()
      // With nothing chosen it opens the first hit, unless the list is still that of an earlier query.
      else this.options[this.active < 0 && this.answered ? 0 : this.active]?.click()
    } else if (key === 'Escape' && (open || this.input.value)) {
      if (open) this.setOpen(false)
      else this.reset()
    } else return
    event.preventDefault()
  }
}

if (!customElements.get('qieci-search')) customElements.define('qieci-search', SearchBox)
