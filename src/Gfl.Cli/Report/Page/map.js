// The first figure: the nodes as areas or points, or in a layout of the graph. MapData.cs writes what it shows.

import { colourOf, INK } from "./colours.js";
import { coverageOfAreas, coverageOfPoints } from "./coverage.js";
import { data } from "./data.js";
import { addFigure } from "./figure.js";
import { drawClusterKey, drawMeasureKey, KEY_WIDTH } from "./key.js";
import { placeLabels } from "./labels.js";
import { extent, pairs } from "./numbers.js";
import { mark, polyline, rectangle } from "./painters.js";
import { colourOfNode, describeNode, drawNodes, followView, nearestNode, view } from "./view.js";
import { addZoom, cameraFor } from "./zoom.js";

const MAX_NUMBERS = 60;

const probe = document.createElement("canvas").getContext("2d");

function areaOf(rings) {
  const outline = rings.map((ring) => `${polyline(pairs(ring))}Z`).join("");
  const path = new Path2D(outline);
  return { outline, vertices: pairs(rings.flat()), contains: ([x, y]) => probe.isPointInPath(path, x, y, "evenodd") };
}

const sizeOf = (points) => [0, 1].map((axis) => extent(points.map((point) => point[axis]))[1]);

// This and `pointLayer` each give a map's size, its coverage, a way to draw it, and the node at a place.
function areaLayer({ shapes, nodes: members }) {
  const areas = shapes.map(areaOf);
  const size = sizeOf(areas.flatMap((area) => area.vertices));
  const border = areas.length > 2000 ? 0.15 : 0.7;
  return {
    size,
    coverage: coverageOfAreas(areas, members, Math.max(1, ...size)),
    nodeAt: (place) => members[areas.findIndex((area) => area.contains(place))],
    draw: (painter, camera) =>
      painter.group({ matrix: camera.matrix() }, () => {
        const lineWidth = border / camera.scale();
        for (const [place, node] of members.entries()) {
          painter.path(areas[place].outline, { fill: colourOfNode(node), stroke: "#fff", lineWidth });
        }
      }),
  };
}

function pointLayer({ edges, isLayout, nodes: members }, points) {
  const size = sizeOf(points);
  const side = Math.max(1, ...size);

  // Between neighbours, if the points were spread evenly over their box or along its longer side.
  const spacing = Math.max(Math.sqrt((size[0] * size[1]) / points.length), side / points.length);
  const links = pairs(edges ?? [])
    .map(([source, target]) => polyline([points[source], points[target]]))
    .join("");
  function radiusIn(camera) {
    // A layout is crowded in its middle, so its marks are small, and grow more slowly than it.
    const share = isLayout ? 0.2 / Math.sqrt(camera.zoom) : 0.42;
    return Number(Math.max(0.8, Math.min(share * spacing * camera.scale(), 9 * Math.sqrt(camera.zoom))).toFixed(1));
  }
  return {
    size,
    coverage: coverageOfPoints(points, members, side, isLayout ? spacing / 2 : 1.5 * spacing),
    nodeAt: (place, camera) => nearestNode(points, members, place, (radiusIn(camera) + 8) / camera.scale()),
    draw(painter, camera) {
      const lineWidth = 0.6 / camera.scale();
      painter.group({ matrix: camera.matrix() }, () => painter.path(links, { stroke: "#d3d8e0", lineWidth }));
      drawNodes(painter, camera.toFigure(points), members, radiusIn(camera));
    },
  };
}

async function decoded({ jpeg, corners }) {
  const picture = Object.assign(new Image(), { src: `data:image/jpeg;base64,${jpeg}` });
  await picture.decode();
  return { picture, corners: pairs(corners) };
}

function drawImage(painter, { picture, corners }, camera) {
  const [[x, y], topRight, bottomLeft] = camera.toFigure(corners);
  const matrix = [topRight[0] - x, topRight[1] - y, bottomLeft[0] - x, bottomLeft[1] - y, x, y];
  painter.group({ matrix }, () => painter.image(picture));
}

// Numbers tell the clusters apart without their colours. The ring has the colour of the cluster that is meant.
function drawNumbers(painter, places, camera) {
  const shown = [...places].filter(([cluster]) => (view.isolated ?? cluster) === cluster);
  for (const [cluster, place] of shown.sort(([a], [b]) => a - b).slice(0, MAX_NUMBERS)) {
    const [[x, y]] = camera.toFigure([place]);
    const ring = view.measure ? "#fff" : colourOf(view.clustering.styleOf(cluster));
    painter.path(mark(0, x, y, 11), { fill: ring, stroke: INK });
    painter.dot(0, x, y, 8.5, "#fff");
    painter.text(cluster, x, y + 4);
  }
}

function drawKey(painter, left, height) {
  painter.path(rectangle(left, 0, KEY_WIDTH, height), { fill: "#fff" });
  if (view.measure) drawMeasureKey(painter, left, view.measure);
  else drawClusterKey(painter, left, height, view.clustering);
}

export async function addMap(map) {
  const [width, height] = data.maps.length > 1 ? [532, 420] : [1080, 680];
  const points = pairs(map.points);
  const layer = map.shapes ? areaLayer(map) : pointLayer(map, points);
  const image = map.image && (await decoded(map.image));
  const camera = cameraFor(layer.size, [width - KEY_WIDTH, height], map.yRunsDown);

  const placesByClustering = new Map();
  function placesOfNumbers() {
    if (!placesByClustering.has(view.clustering)) {
      placesByClustering.set(
        view.clustering,
        placeLabels(layer.coverage, points, map.nodes, view.clustering.clusterOf),
      );
    }
    return placesByClustering.get(view.clustering);
  }

  function draw(painter) {
    const hasImage = image && view.showsImage;
    if (hasImage) drawImage(painter, image, camera);
    painter.group({ opacity: hasImage ? view.opacity : 1 }, () => layer.draw(painter, camera));
    if (view.showsNumbers) drawNumbers(painter, placesOfNumbers(), camera);
    drawKey(painter, width - KEY_WIDTH, height);
  }

  const title = map.sample ?? (map.isLayout ? "Graph" : "Map");
  const tipAt = (point) =>
    point[0] < width - KEY_WIDTH ? describeNode(layer.nodeAt(camera.toMap(point), camera)) : "";
  const figure = addFigure("map", { title, width, height, draw, tipAt });
  addZoom(figure, camera);
  followView(() => {
    figure.heading.textContent = view.measure ? `${title}: ${view.measure.name}` : title;
    figure.redraw();
  });
}
