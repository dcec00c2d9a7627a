// The client's bundle takes this in place of the 9 KB table of Han variants. Each shard brings those of its characters.
export const VARIANT_STEPS: readonly number[] = []
export const STANDARD_STEPS: readonly number[] = []
