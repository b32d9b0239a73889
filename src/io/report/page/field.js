// Values anywhere on the plate, from the six-node patches that arrays.h describes.

const packed = (() => {
  const text = atob(embedded("arrays")), bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const view = new DataView(bytes.buffer), { points, patches, states } = report.arrays;
  const fieldsAt = 8 * points + 28 * patches, fieldSize = 8 + 2 * points;
  const stationsAt = fieldsAt + 6 * states * fieldSize, stationSize = 4 * (6 + report.states.length);
  return {
    view, fieldsAt, fieldSize, stationsAt, stationSize,
    linesAt: stationsAt + report.arrays.stations * stationSize,
    points: Float32Array.from({ length: 2 * points }, (_, i) => view.getFloat32(4 * i, true)),
    patches: Uint32Array.from({ length: 7 * patches }, (_, i) => view.getUint32(8 * points + 4 * i, true)),
  };
})();

/** @param {number} index @returns {Point} */
function patchPoint(index) {
  return [packed.points[2 * index], packed.points[2 * index + 1]];
}

/** @type {Map<number, Float32Array>} */
const unpackedFields = new Map();

/** @param {number} state @param {number} field @returns {Float32Array} at each point */
function fieldOf(state, field) {
  let values = unpackedFields.get(6 * state + field);
  if (values) return values;
  unpackedFields.set(6 * state + field, values = new Float32Array(report.arrays.points));
  if (state < report.arrays.states) {
    const start = packed.fieldsAt + (6 * state + field) * packed.fieldSize;
    const knee = packed.view.getFloat32(start, true), step = packed.view.getFloat32(start + 4, true);
    for (let i = 0; i < values.length; i++)
      values[i] = knee * Math.sinh(step * packed.view.getInt16(start + 8 + 2 * i, true));
    return values;
  }
  for (const [loadCase, factor] of report.states[state].terms || []) {
    const part = fieldOf(loadCase, field);
    for (let i = 0; i < values.length; i++) values[i] += factor * part[i];
  }
  return values;
}

/** @type {Station[]} */
const stations = Array.from({ length: report.arrays.stations }, (_, i) => {
  const [x, y, outX, outY, support, joined, ...forces] = Array.from({ length: packed.stationSize / 4 },
    (_number, k) => packed.view.getFloat32(packed.stationsAt + i * packed.stationSize + 4 * k, true));
  return { at: [x, y], normal: [outX, outY], support, joined: joined > 0, forces };
});

/** @returns {Line[]} the inner edges of the mesh */
function meshLines() {
  /** @param {number} start @returns {Point} */
  const pointAt = start => [model.extent[0] * packed.view.getUint16(start, true) / 65535,
    model.extent[1] * packed.view.getUint16(start + 2, true) / 65535];
  return Array.from({ length: report.arrays.lines },
    (_, i) => [pointAt(packed.linesAt + 8 * i), pointAt(packed.linesAt + 8 * i + 4)]);
}

/** How far the patches' values are carried past the boundary, so that contours reach it. */
const OVERHANG = 0.008 * plateSize;

/** A grid of buckets, each listing the patches that reach into it. */
const patchIndex = (() => {
  const side = Math.sqrt(model.extent[0] * model.extent[1]) / 160 + plateSize / 2000;
  const [columns, rows] = model.extent.map(extent => Math.ceil((extent + 2 * OVERHANG) / side));
  /** @param {number} value @param {number} count */
  const slot = (value, count) => clamp(Math.floor((value + OVERHANG) / side), 0, count - 1);
  const boxes = Array.from({ length: report.arrays.patches }, (_, patch) => [0, 1].map(k =>
    rangeOf([0, 1, 2, 3, 4, 5].map(node => packed.points[2 * packed.patches[7 * patch + node] + k]))));
  /** @param {number} reach @returns {number[][]} */
  function fill(reach) {
    const buckets = Array.from({ length: columns * rows }, () => /** @type {number[]} */ ([]));
    for (let patch = 0; patch < report.arrays.patches; patch++) {
      const [xs, ys] = boxes[patch];
      for (let row = slot(ys[0] - reach, rows); row <= slot(ys[1] + reach, rows); row++) {
        for (let column = slot(xs[0] - reach, columns); column <= slot(xs[1] + reach, columns); column++)
          buckets[row * columns + column].push(patch);
      }
    }
    return buckets;
  }
  /** @param {number} x @param {number} y */
  const bucketOf = (x, y) => slot(y, rows) * columns + slot(x, columns);
  return { bucketOf, over: fill(0), near: fill(OVERHANG) };
})();

/** @param {Float32Array} values @param {number} patch @param {number} u @param {number} v
 * @param {number} stride @param {number} offset @returns {number} */
function interpolate(values, patch, u, v, stride = 1, offset = 0) {
  const nodes = packed.patches, first = 7 * patch, r = 1 - u - v;
  return r * (2 * r - 1) * values[stride * nodes[first] + offset] +
    u * (2 * u - 1) * values[stride * nodes[first + 1] + offset] +
    v * (2 * v - 1) * values[stride * nodes[first + 2] + offset] +
    4 * (r * u * values[stride * nodes[first + 3] + offset] +
      u * v * values[stride * nodes[first + 4] + offset] + v * r * values[stride * nodes[first + 5] + offset]);
}

/** @typedef {{patch: number, u: number, v: number, gap: number}} Hit `gap`: how far outside */

/** Replaces `best` if the point is nearer to this patch.
 * @param {Hit} best @param {number} patch @param {number} x @param {number} y */
function tryPatch(best, patch, x, y) {
  const p = packed.points, a = 2 * packed.patches[7 * patch];
  const b = 2 * packed.patches[7 * patch + 1], c = 2 * packed.patches[7 * patch + 2];
  const bx = p[b] - p[a], by = p[b + 1] - p[a + 1], cx = p[c] - p[a], cy = p[c + 1] - p[a + 1];
  const area = bx * cy - by * cx;
  let u = 0, v = 0, dx = x - p[a], dy = y - p[a + 1];
  // The first pass solves a straight patch; the others follow a curved one.
  for (let pass = 0; pass < 3 && dx * dx + dy * dy > 1e-12 * plateSize * plateSize; pass++) {
    u += (dx * cy - dy * cx) / area;
    v += (bx * dy - by * dx) / area;
    const outside = u < 0 || v < 0 || u + v > 1;
    u = Math.max(0, u);
    v = Math.max(0, v);
    const sum = Math.max(1, u + v);
    dx = x - interpolate(p, patch, u /= sum, v /= sum, 2, 0);
    dy = y - interpolate(p, patch, u, v, 2, 1);
    if (outside && dx * dx + dy * dy > 0.05 * Math.abs(area)) break;
  }
  const gap = Math.sqrt(dx * dx + dy * dy);
  if (!(gap < best.gap)) return;
  best.patch = patch;
  best.u = u;
  best.v = v;
  best.gap = gap;
}

/** @param {number} x @param {number} y @returns {Hit} whose patch is -1 far from the plate */
function locate(x, y) {
  const best = { patch: -1, u: 0, v: 0, gap: 3 * OVERHANG }, bucket = patchIndex.bucketOf(x, y);
  for (const patches of [patchIndex.over[bucket], patchIndex.near[bucket]]) {
    for (const patch of patches) {
      tryPatch(best, patch, x, y);
      if (best.gap <= 1e-6 * plateSize) return best;
    }
  }
  return best;
}

/** Points that have been located, so that any quantity can be found at them quickly. */
class Samples {
  /** @param {number} count @param {(index: number) => Point} pointAt
   * @param {(index: number) => Hit} hitAt */
  constructor(count, pointAt, hitAt = i => locate(...pointAt(i))) {
    this.pointAt = pointAt;
    this.patches = new Int32Array(count);
    this.locals = new Float32Array(2 * count);
    this.inside = new Uint8Array(count);
    for (let i = 0; i < count; i++) {
      const hit = hitAt(i);
      this.patches[i] = hit.patch;
      this.locals[2 * i] = hit.u;
      this.locals[2 * i + 1] = hit.v;
      this.inside[i] = Number(hit.gap < 1e-4 * plateSize);
    }
  }

  /** @param {State} state not the envelope @param {Recipe} recipe @returns {Float32Array} */
  valuesIn(state, { needs, from }) {
    const sources = needs.map(field => fieldOf(report.states.indexOf(state), field));
    const values = new Float32Array(this.patches.length).fill(NaN), fields = new Float64Array(6);
    for (let i = 0; i < values.length; i++) {
      const patch = this.patches[i];
      if (patch < 0) continue;
      for (let k = 0; k < needs.length; k++)
        fields[needs[k]] = interpolate(sources[k], patch, this.locals[2 * i], this.locals[2 * i + 1]);
      values[i] = from(fields, this.pointAt(i), packed.patches[7 * patch + 6]);
    }
    return values;
  }

  /** @param {State} state @param {Recipe} recipe @param {boolean} least of an envelope */
  values(state, recipe, least) {
    const pick = least ? Math.min : Math.max;
    const [first, ...others] = membersOf(state), values = this.valuesIn(first, recipe);
    for (const member of others) {
      const rival = this.valuesIn(member, recipe);
      for (let i = 0; i < values.length; i++) values[i] = pick(values[i], rival[i]);
    }
    return values;
  }
}

/** Samples in rows over a box, and a little past it. */
class Grid extends Samples {
  /** @param {Point} low @param {Point} high @param {number} count about how many samples */
  constructor(low, high, count) {
    const size = [high[0] - low[0], high[1] - low[1]];
    const step = Math.min(Math.sqrt(size[0] * size[1] / count), OVERHANG / 1.5);
    const [columns, rows] = size.map(length => Math.ceil(length / step) + 4);
    /** @param {number} column @param {number} row @returns {Point} */
    const place = (column, row) => [low[0] + (column - 1.5) * step, low[1] + (row - 1.5) * step];
    super(columns * rows, i => place(i % columns, Math.floor(i / columns)));
    this.columns = columns;
    this.rows = rows;
    this.step = step;
    this.place = place;
  }

  /** @param {Point} at @returns {number[]} the column and the row */
  nearest(at) {
    return this.place(0, 0).map((start, k) => Math.round((at[k] - start) / this.step));
  }
}

/** @type {Grid | undefined} */
let plateGrid;

/** @returns {Grid} */
function wholeGrid() {
  return plateGrid || (plateGrid = new Grid([0, 0], model.extent, 150000));
}
