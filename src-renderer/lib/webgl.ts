import type Sigma from 'sigma';

let available: boolean | undefined;

function release(context: WebGL2RenderingContext | null): void {
  context?.getExtension('WEBGL_lose_context')?.loseContext();
}

export function hasWebGl(): boolean {
  if (available === undefined) {
    const context = document.createElement('canvas').getContext('webgl2');
    available = context !== null;
    release(context);
  }
  return available;
}

/** A page may hold only a few contexts, and Sigma leaves its own to the garbage collector. */
export function killSigma(sigma: Pick<Sigma, 'getWebGLContext' | 'kill'>): void {
  const context = sigma.getWebGLContext();
  sigma.kill();
  release(context);
}
