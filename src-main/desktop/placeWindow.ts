import type { Rectangle } from 'electron';

const firstSize = { width: 1360, height: 860 };
/** How much of the title bar must be on a screen for the user to grab it. */
const grip = { width: 120, height: 32 };

function canGrab(window: Rectangle, area: Rectangle): boolean {
  const overlap = Math.min(window.x + window.width, area.x + area.width) - Math.max(window.x, area.x);
  return (
    overlap >= grip.width && window.y >= area.y - grip.height / 2 && window.y + grip.height <= area.y + area.height
  );
}

/** Where the window was, if that screen is still there; else a size alone, which Electron centres. */
export function placeWindow(last: Rectangle | undefined, primary: Rectangle, areas: Rectangle[]): Partial<Rectangle> {
  const home = last && areas.find((area) => canGrab(last, area));
  const size = last ?? firstSize;
  const room = home ?? primary;
  return {
    ...(home && { x: last.x, y: last.y }),
    width: Math.min(size.width, room.width),
    height: Math.min(size.height, room.height),
  };
}
