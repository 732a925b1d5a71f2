// A canvas with a caption, buttons that save it, and a tip that follows the pointer.

import { add, addButton, byId } from "./dom.js";
import { canvasPainter, svgPainter } from "./painters.js";

function download(blob, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

function showTip(text, event) {
  const tip = byId("tip");
  tip.hidden = !text;
  tip.textContent = text;
  tip.style.left = `${Math.max(0, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20))}px`;
  tip.style.top = `${event.clientY + 14}px`;
}

// `draw` takes a painter, and `tipAt` a point of the figure.
export function addFigure(parent, { title, width, height, draw, tipAt = () => "" }) {
  const figure = add(byId(parent), "figure");
  const caption = add(figure, "figcaption");
  const heading = add(caption, "span", title);
  const canvas = add(figure, "canvas");
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", title);
  canvas.style.maxWidth = `${width}px`;

  const fileName = () => heading.textContent.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-");
  addButton(caption, "PNG", "Save as PNG", () => canvas.toBlob((blob) => download(blob, `${fileName()}.png`)));
  addButton(caption, "SVG", "Save as SVG", () => {
    const painter = svgPainter(width, height);
    draw(painter);
    download(new Blob([painter.finish()], { type: "image/svg+xml" }), `${fileName()}.svg`);
  });

  const pointOf = (event) => [event.offsetX, event.offsetY].map((offset) => (offset * width) / canvas.clientWidth);
  canvas.addEventListener("pointermove", (event) => showTip(event.buttons ? "" : tipAt(pointOf(event)), event));
  canvas.addEventListener("pointerleave", (event) => showTip("", event));
  return { heading, canvas, pointOf, redraw: () => draw(canvasPainter(canvas, width, height)) };
}
