// Lets a map be zoomed, dragged and flipped.

import { addButton } from "./dom.js";

const MAX_ZOOM = 32;

// `size` is the map's width and height in its own units, and `room` those that it has in the figure.
export function cameraFor(size, room, yRunsDown) {
  const padding = 30;
  const fit = Math.min(...[0, 1].map((axis) => (room[axis] - padding) / (size[axis] || 1)));
  const home = () => ({ zoom: 1, centre: size.map((side) => side / 2) });
  const camera = {
    ...home(),
    yRunsDown,
    scale: () => fit * camera.zoom,
    scales: () => [camera.scale(), camera.yRunsDown ? camera.scale() : -camera.scale()],
    matrix() {
      const [sx, sy] = camera.scales();
      return [sx, 0, 0, sy, room[0] / 2 - sx * camera.centre[0], room[1] / 2 - sy * camera.centre[1]];
    },
    toFigure(points) {
      const [sx, , , sy, dx, dy] = camera.matrix();
      return points.map(([x, y]) => [sx * x + dx, sy * y + dy]);
    },
    toMap: (point) =>
      camera.scales().map((scale, axis) => camera.centre[axis] + (point[axis] - room[axis] / 2) / scale),

    // Moves until this place of the map is at this point of the figure, as far as the map's edges allow.
    bring(place, point) {
      const there = camera.toMap(point);
      const wanted = camera.centre.map((centre, axis) => centre + place[axis] - there[axis]);
      camera.centre = wanted.map((centre, axis) => Math.max(0, Math.min(centre, size[axis])));
    },
    zoomBy(factor, point = room.map((side) => side / 2)) {
      const place = camera.toMap(point);
      camera.zoom = Math.min(camera.zoom * factor, MAX_ZOOM);
      if (camera.zoom > 1) camera.bring(place, point);
      else camera.reset();
    },
    reset: () => Object.assign(camera, home()),
  };
  return camera;
}

export function addZoom({ heading, canvas, pointOf, redraw }, camera) {
  let pendingFrame = 0;
  const moving = (move) => (event) => {
    move(event);
    canvas.style.cursor = camera.zoom > 1 ? "grab" : "";
    cancelAnimationFrame(pendingFrame);
    pendingFrame = requestAnimationFrame(redraw);
  };
  const flip = () => {
    camera.yRunsDown = !camera.yRunsDown;
  };

  const caption = heading.parentNode;
  heading.after(
    addButton(
      caption,
      "+",
      "Zoom in",
      moving(() => camera.zoomBy(2)),
    ),
    addButton(
      caption,
      "−",
      "Zoom out",
      moving(() => camera.zoomBy(0.5)),
    ),
    addButton(caption, "Fit", "Show the whole map", moving(camera.reset)),
    addButton(caption, "Flip", "Mirror top and bottom", moving(flip)),
  );
  canvas.ondblclick = moving((event) => camera.zoomBy(2, pointOf(event)));

  // The wheel alone scrolls the page. A pinch on a touchpad arrives as the wheel with Ctrl.
  const zoomByWheel = moving((event) => camera.zoomBy(2 ** (-event.deltaY / 200), pointOf(event)));
  canvas.onwheel = (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomByWheel(event);
  };

  let held = null;
  const drag = moving((event) => camera.bring(held, pointOf(event)));
  canvas.onpointerdown = (event) => {
    held = camera.zoom > 1 ? camera.toMap(pointOf(event)) : null;
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = (event) => {
    if (held && event.buttons) drag(event);
  };
}
