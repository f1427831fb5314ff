/** Escapes each bare "&", after which the parser would swallow everything up to the next semicolon. */
export class StrayAmpersands {
  private held = '';
  private awaited: string | null = null;

  constructor(private readonly onStray: () => void) {}

  escape(piece: string): string {
    const text = this.held + piece;
    const tail = text.slice(-100);
    // Hold back what may be the first half of a marker or reference.
    const kept = /(&[^\s;<&]*|<[![A-Z-]*|\]+|-+)$/.exec(tail)?.[0].length ?? 0;
    this.held = text.slice(text.length - kept);
    return this.replace(text.slice(0, text.length - kept));
  }

  flush(): string {
    return this.held;
  }

  private replace(text: string): string {
    return text.replace(/<!\[CDATA\[|<!--|\]\]>|-->|&(?![^\s;<&"']{1,90};)/g, (found) => {
      if (this.awaited === null && found === '&') {
        this.onStray();
        return '&amp;';
      }
      if (found === this.awaited) this.awaited = null;
      else if (found.startsWith('<')) this.awaited ??= found === '<!--' ? '-->' : ']]>';
      return found;
    });
  }
}
