// The key to a figure's colours. It is part of the figure, so that a saved one explains itself.

import { roundTicks, scaleOf } from "./axes.js";
import { colourOf, GREY, SHADES, shapeOf } from "./colours.js";
import { rectangle } from "./painters.js";

export const KEY_WIDTH = 104;

export function shortened(text, length) {
  const letters = [...text];
  return letters.length > length ? `${letters.slice(0, length - 1).join("")}…` : text;
}

const KEY_TOP = 36;
const ROW_HEIGHT = 18;

// The height at which the key has room for so many clusters, in its two columns.
export const keyHeight = (k) => KEY_TOP + ROW_HEIGHT * Math.ceil(k / 2);

// Clusters that are too many for it get no key.
export function drawClusterKey(painter, left, height, clustering) {
  const rows = Math.floor((height - KEY_TOP) / ROW_HEIGHT);
  const clusters = [...clustering.sizes.keys()];
  if (clusters.length > 2 * rows) return;

  painter.text("Cluster", left + 10, 20, { align: "start" });
  for (const [place, cluster] of clusters.entries()) {
    const x = left + 16 + 44 * Math.floor(place / rows);
    const y = KEY_TOP + ROW_HEIGHT * (place % rows);
    const style = clustering.styleOf(cluster);
    painter.dot(shapeOf(style), x, y, 5, colourOf(style));
    painter.text(cluster, x + 10, y + 4, { align: "start" });
  }
}

export function drawMeasureKey(painter, left, measure) {
  const [top, shadeHeight] = [34, 12];
  const bottom = top + shadeHeight * SHADES.length;
  for (const [shade, fill] of SHADES.entries()) {
    painter.path(rectangle(left + 24, bottom - shadeHeight * (shade + 1), 14, shadeHeight), { fill });
  }
  const y = scaleOf(measure, bottom, top);
  for (const [value, label] of roundTicks(measure.min, measure.max)) {
    painter.path(`M${left + 38} ${y(value)}h4`, { stroke: GREY });
    painter.text(label, left + 45, y(value) + 4, { align: "start" });
  }
  const upright = [0, -1, 1, 0, left + 17, (top + bottom) / 2];
  painter.group({ matrix: upright }, () => painter.text(shortened(measure.name, 36), 0, 0));
}
