// A shaded surface that can be turned. It is drawn with a depth buffer of its own, which needs no
// graphics card and prints like any picture.

/**
 * @typedef {object} Surface
 * @property {ArrayLike<number>} places x, y, z of each point; z is up, and all are within about 1 of 0
 * @property {ArrayLike<number>} values at each point
 * @property {ArrayLike<number>} triangles three points each
 * @property {(value: number) => Colour} colourOf
 * @property {{points: number[][], colour: Colour, thin?: boolean}[]} lines
 */
/** @typedef {{turn: number, tilt: number}} Camera radians about z, and up from the horizon */
/** @typedef {{image: ImageData, depth: Float32Array}} Raster */
/** @typedef {(x: number, y: number, z: number) => number[]} Projection to right, down, nearer */

/** @param {Camera} camera @returns {Projection} */
function rotationOf({ turn, tilt }) {
  const [c, s, ct, st] = [Math.cos(turn), Math.sin(turn), Math.cos(tilt), Math.sin(tilt)];
  return (x, y, z) => {
    const away = s * x + c * y;
    return [c * x - s * y, -(away * st + z * ct), z * st - away * ct];
  };
}

/** @param {ArrayLike<number>} places @param {Projection} project @returns {Float32Array} */
function projectAll(places, project) {
  const seen = new Float32Array(places.length);
  for (let i = 0; i < places.length; i += 3) seen.set(project(places[i], places[i + 1], places[i + 2]), i);
  return seen;
}

/** @param {Surface} surface @returns {Float32Array} the brightness of each point */
function lightOn({ places: p, triangles }) {
  const normals = new Float32Array(p.length);
  for (let t = 0; t < triangles.length; t += 3) {
    const a = 3 * triangles[t], b = 3 * triangles[t + 1], c = 3 * triangles[t + 2];
    for (let k = 0; k < 3; k++) {
      const i = (k + 1) % 3, j = (k + 2) % 3;
      const part = (p[b + i] - p[a + i]) * (p[c + j] - p[a + j]) - (p[b + j] - p[a + j]) * (p[c + i] - p[a + i]);
      normals[a + k] += part;
      normals[b + k] += part;
      normals[c + k] += part;
    }
  }
  return Float32Array.from({ length: p.length / 3 }, (_, i) => {
    const [x, y, z] = normals.subarray(3 * i, 3 * i + 3);
    return 0.62 + 0.42 * Math.abs(-0.45 * x - 0.3 * y + 0.84 * z) / (Math.hypot(x, y, z) || 1);
  });
}

/** @param {Raster} raster @param {number} pixel @param {Colour} colour @param {number} light */
function paint({ image }, pixel, colour, light) {
  for (let c = 0; c < 3; c++) image.data[4 * pixel + c] = colour[c] * light;
  image.data[4 * pixel + 3] = 255;
}

/** @param {Raster} raster @param {Surface} surface @param {Float32Array} seen @param {Float32Array} light */
function fillTriangles(raster, { triangles, values, colourOf }, seen, light) {
  const { width, height } = raster.image;
  for (let t = 0; t < triangles.length; t += 3) {
    const a = triangles[t], b = triangles[t + 1], c = triangles[t + 2];
    const ax = seen[3 * a], ay = seen[3 * a + 1];
    const bx = seen[3 * b] - ax, by = seen[3 * b + 1] - ay, cx = seen[3 * c] - ax, cy = seen[3 * c + 1] - ay;
    const area = bx * cy - by * cx;
    const right = Math.min(width - 1, ax + Math.max(0, bx, cx) + 0.5);
    const bottom = Math.min(height - 1, ay + Math.max(0, by, cy) + 0.5);
    const slack = 0.3 * Math.sqrt(1 / Math.max(9, Math.abs(area))); // closes cracks between cells
    for (let y = Math.max(0, Math.round(ay + Math.min(0, by, cy))); y <= bottom; y++) {
      for (let x = Math.max(0, Math.round(ax + Math.min(0, bx, cx))); x <= right; x++) {
        const u = ((x - ax) * cy - (y - ay) * cx) / area, v = (bx * (y - ay) - by * (x - ax)) / area;
        const rest = 1 - u - v, pixel = y * width + x;
        if (!(u >= -slack && v >= -slack && rest >= -slack)) continue;
        const near = rest * seen[3 * a + 2] + u * seen[3 * b + 2] + v * seen[3 * c + 2];
        if (near <= raster.depth[pixel]) continue;
        raster.depth[pixel] = near;
        paint(raster, pixel, colourOf(rest * values[a] + u * values[b] + v * values[c]),
          rest * light[a] + u * light[b] + v * light[c]);
      }
    }
  }
}

/** @param {Raster} raster @param {number[]} from @param {number[]} to @param {Colour} colour @param {number} pen */
function drawSegment(raster, from, to, colour, pen) {
  const { width, height } = raster.image;
  const steps = Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1])) + 1;
  for (let i = 0; i <= steps; i++) {
    const [x, y, near] = from.map((start, k) => start + (to[k] - start) * i / steps);
    for (let k = 0; k < pen * pen; k++) {
      const column = Math.floor(x) + k % pen, row = Math.floor(y) + Math.floor(k / pen);
      const pixel = row * width + column;
      if (column >= 0 && column < width && row >= 0 && row < height && near + 0.015 > raster.depth[pixel])
        paint(raster, pixel, colour, 1);
    }
  }
}

/** @param {Surface} surface @param {Camera} camera @returns {number[][]} its span across and down */
function boundsSeen(surface, camera) {
  const rotate = rotationOf(camera);
  const ends = surface.lines.flatMap(line => line.points.flat());
  const all = [projectAll(surface.places, rotate), projectAll(ends, rotate)];
  return [0, 1].map(k => rangeOf(all.flatMap(seen => rangeOf(seen.filter((_, i) => i % 3 === k)))
    .filter(Number.isFinite)));
}

/** @param {Surface} surface @param {number} width @param {number} height @param {Camera} start */
function surfaceCanvas(surface, width, height, start) {
  const canvas = html("canvas", { role: "img", tabindex: 0, "aria-label": "A surface; arrow keys turn it" });
  const camera = { ...start }, light = lightOn(surface);
  const [across, down] = boundsSeen(surface, camera);
  const size = 0.92 * Math.min(width / (across[1] - across[0]), height / (down[1] - down[0]));

  /** @param {number} fineness pixels for each of the page's */
  function draw(fineness) {
    const image = new ImageData(canvas.width = width * fineness, canvas.height = height * fineness);
    const raster = { image, depth: new Float32Array(image.width * image.height).fill(-Infinity) };
    const rotate = rotationOf(camera);
    /** @type {Projection} */
    const project = (x, y, z) => {
      const [right, below, near] = rotate(x, y, z);
      return [fineness * (width / 2 + size * (right - (across[0] + across[1]) / 2)),
        fineness * (height / 2 + size * (below - (down[0] + down[1]) / 2)), near];
    };
    fillTriangles(raster, surface, projectAll(surface.places, project), light);
    for (const { points, colour, thin } of surface.lines) {
      const seen = points.map(([x, y, z]) => project(x, y, z));
      for (let i = 1; i < seen.length; i++) drawSegment(raster, seen[i - 1], seen[i], colour, thin ? 1 : fineness);
    }
    /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d")).putImageData(image, 0, 0);
  }

  /** @param {number} right @param {number} below in pixels @param {number} fineness */
  function turnBy(right, below, fineness) {
    camera.turn += right / 120;
    camera.tilt = clamp(camera.tilt + below / 120, -Math.PI / 2, Math.PI / 2);
    draw(fineness);
  }

  /** @type {Record<string, Point>} */
  const keys = { ArrowLeft: [-15, 0], ArrowRight: [15, 0], ArrowUp: [0, -15], ArrowDown: [0, 15] };
  canvas.addEventListener("pointerdown", event => canvas.setPointerCapture(event.pointerId));
  canvas.addEventListener("pointermove", event => {
    if (canvas.hasPointerCapture(event.pointerId)) turnBy(event.movementX, event.movementY, 1);
  });
  canvas.addEventListener("lostpointercapture", () => draw(2));
  canvas.addEventListener("keydown", event => {
    if (!(event.key in keys)) return;
    event.preventDefault();
    turnBy(...keys[event.key], 2);
  });
  draw(2);
  return canvas;
}
