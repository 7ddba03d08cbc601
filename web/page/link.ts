// A shared link: `#v=1&game=TEXT`, and `&parity=min` for a min-parity game. TEXT is UTF-8 in URL-safe Base64.
// Links are out in the world for good: a change of format takes a new version, and this one must keep opening.

/** Longer addresses do not survive every mail program and chat. */
const LONGEST_FRAGMENT = 16_000;

export interface Linked {
  text: string;
  minParity: boolean;
}

export function fragmentOf({ text, minParity }: Linked): string {
  const binary = Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join('');
  const fragment = `#v=1&game=${btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}${minParity ? '&parity=min' : ''}`;
  if (fragment.length > LONGEST_FRAGMENT) throw new Error('this game is too large for a link; download it instead');
  return fragment;
}

/** Undefined for a fragment that is no link to a game. */
export function readFragment(fragment: string): Linked | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  if (!fields.has('v')) return undefined;
  if (fields.get('v') !== '1') throw new Error('this link comes from a newer version of Leeway');
  try {
    const binary = atob(fields.get('game')!.replaceAll('-', '+').replaceAll('_', '/'));
    const text = new TextDecoder('utf-8', { fatal: true }).decode(
      Uint8Array.from(binary, (char) => char.charCodeAt(0)),
    );
    return { text, minParity: fields.get('parity') === 'min' };
  } catch {
    throw new Error('this link is damaged; it may have been cut off');
  }
}
