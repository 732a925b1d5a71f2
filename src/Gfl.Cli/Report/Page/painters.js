// A figure draws itself through either painter: a canvas for the page and for PNG, or text for SVG.

import { INK } from "./colours.js";

export function polyline(points) {
  return points.map(([x, y], place) => `${place ? "L" : "M"}${+x.toFixed(1)} ${+y.toFixed(1)}`).join("");
}

export const rectangle = (x, y, width, height) => `M${x} ${y}h${width}v${height}h${-width}Z`;

// Below this radius every mark is a square, which is far quicker to draw.
const TINY = 1.5;

export function mark(shape, x, y, r) {
  const at = (dx, dy) => `${(x + dx).toFixed(1)} ${(y + dy).toFixed(1)}`;
  const square = (half) => `M${at(-half, -half)}L${at(half, -half)}L${at(half, half)}L${at(-half, half)}Z`;
  if (r <= TINY) return square(r);
  if (shape === 1) return square(0.88 * r);
  if (shape === 2) return `M${at(0, -1.3 * r)}L${at(1.2 * r, r)}L${at(-1.2 * r, r)}Z`;
  return `M${at(-r, 0)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
}

const isOutside = (x, y, r, width, height) => x < -r || y < -r || x > width + r || y > height + r;

export function canvasPainter(canvas, width, height) {
  const density = Math.max(2, window.devicePixelRatio);
  canvas.width = width * density;
  canvas.height = height * density;
  const context = canvas.getContext("2d");
  context.scale(density, density);
  context.fillStyle = "#fff";
  context.fillRect(0, 0, width, height);
  return {
    path(outline, { fill, stroke, lineWidth = 1 }) {
      const path = new Path2D(outline);
      Object.assign(context, { fillStyle: fill, strokeStyle: stroke, lineWidth, lineJoin: "round" });
      if (fill) context.fill(path, "evenodd");
      if (stroke) context.stroke(path);
    },
    dot(shape, x, y, r, fill) {
      if (isOutside(x, y, r, width, height)) return;
      context.fillStyle = fill;
      if (r <= TINY) context.fillRect(x - r, y - r, 2 * r, 2 * r);
      else context.fill(new Path2D(mark(shape, x, y, r)));
    },
    text(words, x, y, { align = "center", size = 12 } = {}) {
      Object.assign(context, { font: `${size}px sans-serif`, textAlign: align, fillStyle: INK });
      context.fillText(words, x, y);
    },
    // It fills the unit square.
    image(picture) {
      context.drawImage(picture, 0, 0, 1, 1);
    },
    group({ matrix = [1, 0, 0, 1, 0, 0], opacity = 1 }, draw) {
      context.save();
      context.transform(...matrix);
      context.globalAlpha *= opacity;
      draw();
      context.restore();
    },
  };
}

// XML forbids control characters, even as references.
const escaped = (words) =>
  String(words)
    .replace(/\p{Cc}/gu, " ")
    .replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);

export function svgPainter(width, height) {
  const parts = [
    '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ',
    `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" fill-rule="evenodd">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
  ];
  return {
    path(outline, { fill = "none", stroke = "none", lineWidth = 1 }) {
      parts.push(`<path d="${outline}" fill="${fill}" stroke="${stroke}" stroke-width="${lineWidth}"/>`);
    },
    dot(shape, x, y, r, fill) {
      if (!isOutside(x, y, r, width, height)) parts.push(`<path d="${mark(shape, x, y, r)}" fill="${fill}"/>`);
    },
    text(words, x, y, { align = "center", size = 12 } = {}) {
      const anchor = align === "center" ? "middle" : align;
      parts.push(`<text x="${x}" y="${y}" font-size="${size}" text-anchor="${anchor}" fill="${INK}">`);
      parts.push(escaped(words), "</text>");
    },
    image(picture) {
      parts.push(`<image width="1" height="1" preserveAspectRatio="none" xlink:href="${picture.src}"/>`);
    },
    group({ matrix = [1, 0, 0, 1, 0, 0], opacity = 1 }, draw) {
      parts.push(`<g transform="matrix(${matrix.join(" ")})" opacity="${opacity}">`);
      draw();
      parts.push("</g>");
    },
    finish: () => `${parts.join("")}</svg>`,
  };
}
