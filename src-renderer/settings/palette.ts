import { preferences } from './preferences.svelte.js';

/** Looks up a colour token by its name without the dashes. */
export type Palette = (token: string) => string;

/** The theme's colours, for what CSS does not draw. An effect that calls it runs again when the theme changes. */
export function currentPalette(): Palette {
  void preferences.theme;
  const style = getComputedStyle(document.documentElement);
  const known: Record<string, string> = {};
  return (token) => (known[token] ??= style.getPropertyValue(`--${token}`).trim());
}
