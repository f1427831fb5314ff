import { arrange, type Sketch } from './arrange.js';

const mostMs = 15_000;

/** Replies with positions as they improve, then with null. */
onmessage = ({ data }: MessageEvent<Sketch>): void => {
  const deadline = performance.now() + mostMs;
  for (const positions of arrange(data)) {
    postMessage(positions);
    if (performance.now() > deadline) break;
  }
  postMessage(null);
};
