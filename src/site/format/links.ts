/** Whether following the link only ever opens a page: it is relative, or http or https. */
export function isPageLink(url: string): boolean {
  try {
    // The browser's own parser, since it skips the tabs and control characters that could hide a scheme.
    return /^https?:$/.test(new URL(url, 'https://host').protocol)
  } catch {
    return false
  }
}

/** Whether a link leads to the same place from every page. Others are relative to the site's root. */
export const isFromAnywhere = (url: string): boolean => /^(\/|https?:)/i.test(url)
