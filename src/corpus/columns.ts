import { type ErrorDetails, QieciError } from '../errors.js'

/** Names of the columns, or JSON fields, to read. Each is found by its usual names if absent. */
export interface Columns {
  id?: string
  title?: string
  /** Several are joined. */
  text?: string | string[]
  url?: string
}

export type Role = keyof Columns
export const ROLES: Role[] = ['id', 'title', 'text', 'url']

/** The columns found for each role. */
export type Matched = Record<Role, string[]>

/** In order of preference. Only for the text are all the columns of one group read; elsewhere the first is. */
const USUAL_NAMES: Record<Role, string[]> = {
  id: ['id', 'docid documentid objectid 编号 編號 文档编号 文章编号', '序号 序號'],
  title: ['title 标题 標題', 'headline subject name 题目 題目 名称 名稱 文章标题'],
  text: [
    'text',
    'content contents body 正文 内容 內容 内文 內文 文本 全文 文章内容 正文内容',
    'description summary abstract 描述 摘要 简介 簡介',
  ],
  url: ['url 链接 鏈接 連結 网址 網址', 'link href permalink uri'],
}

/** Ignores case, width, spaces, underscores and a required-field star. */
const simplify = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_*-]+/g, '')

function match(role: Role, names: string[], columns: Columns): string[] {
  const called = (wanted: string): string[] =>
    names.includes(wanted) ? [wanted] : names.filter((name) => simplify(name) === simplify(wanted)).slice(0, 1)
  const chosen = [columns[role] ?? []].flat()
  if (chosen.length > 0) return chosen.flatMap(called)
  const taken = Object.values(columns).flat().filter(Boolean).flatMap(called)
  for (const group of USUAL_NAMES[role]) {
    const found = group.split(' ').flatMap(called)
    const free = role === 'text' ? found.filter((name) => !taken.includes(name)) : found
    if (free.length > 0) return role === 'text' ? names.filter((name) => free.includes(name)) : free.slice(0, 1)
  }
  return []
}

export function matchColumns(names: string[], columns: Columns): Matched {
  const [id, title, text, url] = ROLES.map((role) => match(role, names, columns))
  return { id, title, text, url }
}

export function noColumn(what: string, role: Role, names: string[], place: ErrorDetails): QieciError {
  const shown = names.filter(Boolean).map((name) => `"${name.slice(0, 40)}"`)
  const found = shown.slice(0, 40).join(', ') + (shown.length > 40 ? ', …' : '')
  return new QieciError('BAD_INPUT', `${what}; found ${found || 'none'}. Name one with --${role}-column`, place)
}

/** Refuses a file that has no text, or lacks a column that the user named. */
export function checkColumns(names: string[], columns: Columns, place: ErrorDetails): void {
  for (const role of ROLES) {
    for (const wanted of [columns[role] ?? []].flat()) {
      const missing = match(role, names, { [role]: wanted }).length === 0
      if (missing) throw noColumn(`there is no column "${wanted}"`, role, names, place)
    }
  }
  if (match('text', names, columns).length === 0) throw noColumn('no column holds the text', 'text', names, place)
}
