// What the controls have chosen, and how a node looks under that choice.

import { fitted } from "./clusterings.js";
import { colourOf, FADED, GREY, SHADES, shapeOf } from "./colours.js";
import { data } from "./data.js";

export const view = {
  clustering: fitted,
  isolated: null,
  // One of `measures`, or null to colour by cluster.
  measure: null,
  showsNumbers: true,
  showsImage: true,
  opacity: 0.8,
};

const listeners = [];

export function followView(listener) {
  listeners.push(listener);
  listener();
}

export function changeView(change) {
  Object.assign(view, change);
  for (const listener of listeners) listener();
}

const confidence = {
  name: "Confidence (%)",
  min: 0,
  max: 100,
  shadeOf: (node) => SHADES[Math.floor((data.confidence[node] * SHADES.length) / 101)],
};

export const markerMeasures = (data.markers?.values ?? []).map(({ min, max, shades }, marker) => ({
  name: data.markers.names[marker],
  min,
  max,
  shadeOf: (node) => SHADES[shades.charCodeAt(node) - "a".charCodeAt(0)] ?? GREY,
}));

export const measures = [confidence, ...markerMeasures];

export const isFaded = (node) => view.isolated !== null && view.clustering.clusterOf(node) !== view.isolated;

const styleOfNode = (node) => view.clustering.styleOf(view.clustering.clusterOf(node));

export function colourOfNode(node) {
  if (isFaded(node)) return FADED;
  return view.measure ? view.measure.shadeOf(node) : colourOf(styleOfNode(node));
}

// Point i shows members[i]. The faded ones go beneath the others.
export function drawNodes(painter, points, members, radius) {
  for (const drawsFaded of [true, false]) {
    for (const [place, node] of members.entries()) {
      if (isFaded(node) !== drawsFaded) continue;
      painter.dot(view.measure ? 0 : shapeOf(styleOfNode(node)), ...points[place], radius, colourOfNode(node));
    }
  }
}

// The node of the nearest point within reach, or undefined.
export function nearestNode(points, members, [x, y], reach) {
  let best = { distance: reach };
  for (const [place, node] of members.entries()) {
    const distance = Math.hypot(points[place][0] - x, points[place][1] - y);
    if (distance < best.distance && !isFaded(node)) best = { distance, node };
  }
  return best.node;
}

export function describeNode(node) {
  if (node === undefined) return "";
  const confidence = view.clustering === fitted ? ` · confidence ${data.confidence[node]}%` : "";
  return `${data.ids[node]} · cluster ${view.clustering.clusterOf(node)}${confidence}`;
}
