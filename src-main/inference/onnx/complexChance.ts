/** Whether a classifier's label means "complex"; null when its name does not tell. */
function isComplex(label: string): boolean | null {
  if (/complex|multi|hard/i.test(label)) return true;
  if (/simple|single|easy/i.test(label)) return false;
  const hops = /^(\d+)[\s_-]*hops?$|^hops?[\s_-]*(\d+)$/i.exec(label);
  return hops ? Number(hops[1] ?? hops[2]) > 2 : null;
}

/** Which outputs mean "complex". Of two unnamed ones it is the second; null when there is no telling. */
export function complexOutputs(labels: readonly string[], outputs: number): boolean[] | null {
  const named = labels.map(isComplex);
  if (named.length === outputs && named.every((meaning) => meaning !== null)) return named;
  return outputs === 2 && labels.every((label) => /^(label_)?\d$/i.test(label)) ? [false, true] : null;
}

export function complexChance(logits: Float32Array, complex: readonly boolean[]): number {
  if (logits.length === 1) return 1 / (1 + Math.exp(complex[0] ? -logits[0]! : logits[0]!));
  const largest = Math.max(...logits);
  const weights = Array.from(logits, (logit) => Math.exp(logit - largest));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.reduce((sum, weight, index) => sum + (complex[index] ? weight / total : 0), 0);
}
