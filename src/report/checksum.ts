// The checksum of `--expect`: the sum of a hash of each changed file's new text. The page computes it too, and after a switch
// hashes only the files that the switch changes. It notices accidents, and is no signature.

/** FNV-1a over UTF-16 units. */
export function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}

/** Is 0 for a file that stays as it is. */
export function hashOfChanged(text: string, output: string): number {
  return output === text ? 0 : hashOf(output);
}

export function checksumOf(hashes: readonly number[]): string {
  return hashes
    .reduce((sum, hash) => (sum + hash) >>> 0, 0)
    .toString(16)
    .padStart(8, "0");
}
