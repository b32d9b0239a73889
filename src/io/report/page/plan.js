// A drawing of the plate to scale, with its axes, and labels that keep clear of each other.

let clipCount = 0;

class Plan {
  /**
   * @param {{width: number, height: number, pad?: number, right?: number, view?: [Point, Point],
   *          title: string}} layout `height` is the most; `pad` surrounds the plate, and `right` is
   *          kept free; `view` is the part to show, in the proportions of the whole
   */
  constructor({ width, height, pad = 16, right = 0, view = [[0, 0], model.extent], title }) {
    const digits = Math.max(...coordinates([0, 0]).concat(coordinates(model.extent))
      .map(text => text.split(".")[0].length)) + Math.max(0, 2 - exponentOf(plateSize));
    const left = 14 + 6.2 * Math.max(3, digits), bottom = 26, room = width - left - right - 2 * pad;
    const whole = Math.min(room / model.extent[0], (height - bottom - 2 * pad) / model.extent[1]);
    const [across, down] = model.extent.map(extent => whole * extent);
    this.view = view;
    this.scale = across / (view[1][0] - view[0][0]);
    this.width = width;
    this.height = Math.max(down + 2 * pad + bottom, right ? 0.45 * height : 0);
    /** The plate's box, in pixels. */
    this.box = { left: left + pad + (room - across) / 2, top: (this.height - bottom - down) / 2, across, down };
    this.pad = pad;
    this.zoomed = this.scale > 1.001 * whole;
    /** @type {number[][]} */
    this.taken = [];
    this.drawing = svg("g");
    this.labels = svg("g");
    this.node = svg("svg", { viewBox: `0 0 ${width} ${this.height.toFixed(0)}`, role: "img", "aria-label": title },
      this.axes(6.5 * digits + 34), this.drawing, this.labels);
    if (this.zoomed) {
      const { left: x, top: y } = this.box;
      this.clip(this.drawing, [[[x, y], [x + across, y], [x + across, y + down], [x, y + down]]]);
    }
  }

  /** @param {Point} at @returns {Point} */
  pixel([x, y]) {
    return [this.box.left + (x - this.view[0][0]) * this.scale, this.box.top + (this.view[1][1] - y) * this.scale];
  }

  /** @param {Line[]} lines @returns {Line[]} */
  pixels(lines) {
    return lines.map(line => line.map(at => this.pixel(at)));
  }

  /** @param {Point} pixel @returns {Point} */
  pointUnder([x, y]) {
    return [this.view[0][0] + (x - this.box.left) / this.scale, this.view[1][1] - (y - this.box.top) / this.scale];
  }

  /** @param {Point} at @returns {boolean} */
  shows(at) {
    const slack = 1 / this.scale;
    return at.every((value, k) => value >= this.view[0][k] - slack && value <= this.view[1][k] + slack);
  }

  /** @param {number} spacing the least between ticks, in pixels @returns {Child} */
  axes(spacing) {
    const { left, top, across, down } = this.box, step = roundStep(spacing / this.scale);
    const x = left - this.pad, y = top + down + this.pad, origin = model.origin.map(Number);
    const [xs, ys] = origin.map((start, k) => multiplesWithin(start + this.view[0][k], start + this.view[1][k], step));
    /** @param {number} value */
    const text = value => toPlace(value, exponentOf(step));
    return [
      stroke("axis", [[[left, y], [left + across, y]], [[x, top], [x, top + down]]]),
      xs.map(value => {
        const at = this.pixel([value - origin[0], 0])[0];
        return [stroke("axis", [[[at, y], [at, y + 4]]]), textAt([at, y + 13], text(value), "tick")];
      }),
      ys.map(value => {
        const at = this.pixel([0, value - origin[1]])[1];
        return [stroke("axis", [[[x, at], [x - 4, at]]]), textAt([x - 7, at], text(value), "tick", "end")];
      }),
      textAt([left + across + 5, y - 1], "x", "tick", "start"), textAt([x, top - 10], "y", "tick"),
    ];
  }

  /** @param {SVGElement} group @param {Line[]} loops in pixels @returns {SVGElement} */
  clip(group, loops) {
    const id = `clip${++clipCount}`;
    this.node.prepend(svg("clipPath", { id }, svg("path", { d: pathOf(loops, true), "clip-rule": "evenodd" })));
    group.setAttribute("clip-path", `url(#${id})`);
    return group;
  }

  /** @param {Child[]} children */
  add(...children) {
    append(this.drawing, children);
  }

  /** @param {Child[]} children which show only on the plate */
  addOnPlate(...children) {
    this.add(this.clip(svg("g", {}, children), this.pixels(model.outline)));
  }

  /** @param {Point} centre @param {number} across @param {number} down @returns {boolean} */
  isFree([x, y], across, down) {
    return x - across / 2 >= 0 && x + across / 2 <= this.width && y - down / 2 >= 0 && y + down / 2 <= this.height &&
      this.taken.every(box => 2 * Math.abs(x - box[0]) >= across + box[2] || 2 * Math.abs(y - box[1]) >= down + box[3]);
  }

  /** @param {Point} centre @param {number} across @param {number} down */
  reserve(centre, across, down) {
    this.taken.push([...centre, across, down]);
  }

  /**
   * Puts text beside a pixel, or on it if `gap` is 0. It is left out if there is no room.
   * @param {Point} pixel @param {string} text @param {string} style @param {number} gap
   * @param {Point} [side] the direction to try first
   */
  label(pixel, text, style, gap, side) {
    const characters = Array.from(text);
    const shown = characters.length > 32 ? `${characters.slice(0, 31).join("")}…` : text;
    const across = 6.3 * Math.min(32, characters.length) + 3, down = 13;
    const sides = [[0, -1], [0, 1], [1, 0], [-1, 0], [1, -1], [-1, -1], [1, 1], [-1, 1]];
    for (const [x, y] of [...side ? [side] : gap ? [] : [[0, 0]], ...sides]) {
      /** @type {Point} */
      const centre = [pixel[0] + x * (gap + across / 2), pixel[1] + y * (gap + down / 2 + (gap ? 0 : 7))];
      if (this.taken.length > 1500 || !this.isFree(centre, across, down)) continue;
      this.reserve(centre, across, down);
      this.labels.append(textAt(centre, shown, `halo ${style}`));
      return;
    }
  }

  /** @param {Point} pixel @returns {Point} the direction toward the middle of the drawing */
  inward([x, y]) {
    const { left, top, across, down } = this.box;
    /** @param {number} share */
    const away = share => share < 0.12 ? 1 : share > 0.88 ? -1 : 0;
    const right = away((x - left) / across);
    return [right, away((y - top) / down) || (right ? 0 : -1)];
  }
}
