// The table of the fitted clusters with their markers, and the heat map of those.

import { fitted } from "./clusterings.js";
import { effectColour, INK } from "./colours.js";
import { colourBy } from "./controls.js";
import { data, summary } from "./data.js";
import { add, addButton, addSwatch, byId } from "./dom.js";
import { addFigure } from "./figure.js";
import { shortened } from "./key.js";
import { count, percent, rounded } from "./numbers.js";
import { rectangle } from "./painters.js";
import { markerMeasures } from "./view.js";

function showOnMap(marker) {
  colourBy(markerMeasures[marker]);
  byId("map").scrollIntoView();
}

function addMarkerList(cell, listed) {
  if (listed.length === 0) add(cell, "small", "none");
  for (const { marker, mean, outside } of listed) {
    const entry = add(cell, "span", "", "marker");
    const name = data.markers.names[marker];
    if (markerMeasures[marker]) addButton(entry, name, "Colour the map by this", () => showOnMap(marker));
    else entry.append(name);
    add(entry, "small", ` ${rounded(mean)} (${rounded(outside)})`);
  }
}

function explanation(hasStability) {
  const ofMarkers = data.markers
    ? "A marker is an attribute that is raised or lowered in a cluster. It is listed with its mean there, and in " +
      "brackets its mean in the other clusters. A marker that is a button colours the map, on a scale " +
      "that leaves out the highest and the lowest 1% of its values."
    : "There are no markers, because a stored model does not hold the attributes. Give the fit's input again to see them.";
  const ofStability = " Stability, from 0 to 1, is how well the cluster comes back in the fit's other clusterings.";
  const ofCounts = " Each node's counts are first scaled to the median total.";
  const hasCounts = data.markers && summary.settings.transform === "counts";
  return ofMarkers + (hasCounts ? ofCounts : "") + (hasStability ? ofStability : "");
}

export function addClusterTable() {
  const stability = summary.cluster_stability;
  const hasStability = stability.length > 0;
  byId("markers-note").textContent = explanation(hasStability);

  const head = add(byId("clusters"), "tr");
  const names = ["Cluster", "Nodes", hasStability && "Stability", data.markers && "Raised", data.markers && "Lowered"];
  for (const name of names.filter(Boolean)) add(head, "th", name);
  for (const [cluster, size] of fitted.sizes) {
    const row = add(byId("clusters"), "tr");
    addSwatch(add(row, "th"), cluster, String(cluster));
    add(row, "td", `${count(size)} (${percent(size, summary.nodes)})`, "number");
    if (hasStability) add(row, "td", stability[cluster].toFixed(2), "number");
    if (!data.markers) continue;
    addMarkerList(add(row, "td"), data.markers.raised[cluster]);
    addMarkerList(add(row, "td"), data.markers.lowered[cluster]);
  }
}

// A line of the heat map is a heading, or a marker with its effect in each cluster and the clusters that list it.
function heatLines({ raised, raisedRows, lowered, loweredRows }) {
  function block(heading, rows, lists) {
    const listing = (row) => lists.map((list) => list.some(({ marker }) => marker === row.marker));
    return rows.length > 0 ? [{ heading }, ...rows.map((row) => ({ ...row, isListedIn: listing(row) }))] : [];
  }
  return [
    ...block("Raised in the boxed cluster", raisedRows, raised),
    ...block("Lowered in the boxed cluster", loweredRows, lowered),
  ];
}

function effectLabel(effect) {
  const digits = Math.abs(effect) < 10 ? 1 : 0;
  return effect.toLocaleString("en", {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
    signDisplay: "negative",
    useGrouping: false,
  });
}

export function addHeatMap() {
  const lines = heatLines(data.markers);
  if (lines.length === 0) return;

  const [left, top, lineHeight] = [190, 22, 18];
  const cellWidth = Math.min(48, (1070 - left) / fitted.k);
  const middleOf = (cluster) => left + cellWidth * (cluster + 0.5);
  const numberedEvery = Math.ceil(24 / cellWidth);

  function drawRow(painter, { marker, effects, isListedIn }, y) {
    painter.text(shortened(data.markers.names[marker], 26), left - 6, y + 13, { align: "end" });
    for (const [cluster, effect] of effects.entries()) {
      if (effect === null) continue;
      const cell = rectangle(left + cellWidth * cluster + 0.5, y + 0.5, cellWidth - 1, lineHeight - 1);
      painter.path(cell, { fill: effectColour(effect), stroke: isListedIn[cluster] ? INK : undefined });
      if (cellWidth >= 28) painter.text(effectLabel(effect), middleOf(cluster), y + 13, { size: 11 });
    }
  }

  function draw(painter) {
    painter.text("Cluster", left - 6, top - 6, { align: "end" });
    for (let cluster = 0; cluster < fitted.k; cluster += numberedEvery)
      painter.text(cluster, middleOf(cluster), top - 6);
    for (const [place, line] of lines.entries()) {
      const y = top + lineHeight * place;
      if (line.heading) painter.text(line.heading, left, y + 14, { align: "start", size: 13 });
      else drawRow(painter, line, y);
    }
  }

  const title = "Effect of each marker: standard deviations above or below the other clusters (Cohen's d)";
  const [width, height] = [
    Math.ceil(left + Math.max(200, cellWidth * fitted.k) + 10),
    top + lineHeight * lines.length + 4,
  ];
  const figure = addFigure("heat", { title, width, height, draw });
  figure.redraw();
  figure.canvas.onclick = (event) => {
    const marker = lines[Math.floor((figure.pointOf(event)[1] - top) / lineHeight)]?.marker;
    if (markerMeasures[marker]) showOnMap(marker);
  };
}
