// How the fitted clusters and the samples divide each other.

import { roundTicks, scaleOf } from "./axes.js";
import { fitted } from "./clusterings.js";
import { colourOf } from "./colours.js";
import { data, summary } from "./data.js";
import { add, addSwatch, byId } from "./dom.js";
import { addFigure } from "./figure.js";
import { drawClusterKey, KEY_WIDTH, keyHeight, shortened } from "./key.js";
import { count, percent, sum } from "./numbers.js";
import { rectangle } from "./painters.js";

function addComposition(samples) {
  const [left, top, barHeight] = [190, 10, 24];
  const bottom = top + barHeight * samples.length;
  const [width, height] = [1080, Math.max(bottom + 44, keyHeight(Math.min(fitted.k, 40)))];
  const x = scaleOf({ min: 0, max: 100 }, left, width - KEY_WIDTH - 20);

  function drawBar(painter, { name, counts }, y) {
    painter.text(shortened(name, 26), left - 6, y + 15, { align: "end" });
    const total = sum(counts);
    let start = 0;
    for (const [cluster, size] of counts.entries()) {
      const end = start + (100 * size) / total;
      const bar = rectangle(x(start), y, x(end) - x(start), barHeight - 4);
      painter.path(bar, { fill: colourOf(cluster), stroke: "#fff", lineWidth: 0.5 });
      start = end;
    }
  }

  function draw(painter) {
    for (const [place, sample] of samples.entries()) drawBar(painter, sample, top + barHeight * place);
    for (const [value, label] of roundTicks(0, 100)) painter.text(label, x(value), bottom + 12);
    painter.text("per cent of the sample's nodes", x(50), bottom + 32);
    drawClusterKey(painter, width - KEY_WIDTH, height, fitted);
  }
  addFigure("composition", { title: "The clusters of each sample", width, height, draw }).redraw();
}

function addShares(samples) {
  const table = byId("shares");
  add(table, "caption", "Each sample's share of each cluster");
  const head = add(table, "tr");
  add(head, "th", "Sample");
  add(head, "th", "All nodes");
  for (const cluster of fitted.sizes.keys()) addSwatch(add(head, "th"), cluster, String(cluster));
  for (const { name, counts } of samples) {
    const row = add(table, "tr");
    add(row, "th", name);
    add(row, "td", percent(sum(counts), summary.nodes), "number");
    for (const [cluster, size] of fitted.sizes) {
      add(row, "td", percent(counts[cluster], size), "number").title =
        `${count(counts[cluster])} of ${count(size)} nodes`;
    }
  }
}

export function addSamples() {
  byId("samples").hidden = false;
  addComposition(data.samples);
  addShares(data.samples);
}
