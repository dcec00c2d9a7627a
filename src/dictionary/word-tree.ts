interface TreeNode {
  children?: Map<number, TreeNode>
  /** Set where a word ends. */
  weight?: number
}

/** Told of each word that starts at a place: where it ends, and its weight. */
export type WordVisitor = (end: number, weight: number) => void

/** A trie of folded words that is cheap to change: the overlay on a compiled dictionary. */
export class WordTree {
  readonly weights = new Map<string, number>()
  private readonly root: TreeNode = {}

  set(word: string, weight: number): void {
    let node = this.root
    for (let i = 0; i < word.length; i++) {
      const children = (node.children ??= new Map())
      node = children.get(word.charCodeAt(i)) ?? {}
      children.set(word.charCodeAt(i), node)
    }
    node.weight = weight
    this.weights.set(word, weight)
  }

  delete(word: string): void {
    if (!this.weights.delete(word)) return
    const path = this.pathTo(word)
    path[word.length].weight = undefined
    for (let i = word.length; i > 0 && path[i].weight === undefined && !path[i].children?.size; i--) {
      path[i - 1].children?.delete(word.charCodeAt(i - 1))
    }
  }

  hasPrefix(prefix: string): boolean {
    return this.weights.size > 0 && this.pathTo(prefix).length > prefix.length
  }

  visitWordsAt(units: Uint16Array, from: number, to: number, visit: WordVisitor): void {
    let node: TreeNode | undefined = this.root
    for (let at = from; at < to && (node = node.children?.get(units[at++]));) {
      if (node.weight !== undefined) visit(at, node.weight)
    }
  }

  /** The nodes from the root for as much of the text as the tree holds. */
  private pathTo(text: string): TreeNode[] {
    const path = [this.root]
    for (let i = 0; i < text.length; i++) {
      const next = path[i].children?.get(text.charCodeAt(i))
      if (!next) break
      path.push(next)
    }
    return path
  }
}
