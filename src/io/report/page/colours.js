// Blue for positive and orange for negative. Both darken steadily away from zero, and the two hues
// stay apart in every common kind of colour blindness.

/** @typedef {number[]} Colour red, green and blue, to 255 */

const BLUES = [[240, 245, 249], [190, 218, 236], [124, 179, 214], [62, 132, 187], [26, 78, 138]];
const ORANGES = [[252, 244, 234], [251, 208, 160], [240, 154, 88], [205, 94, 38], [140, 48, 18]];
const NO_COLOUR = [226, 228, 231];

/** @param {number} share from -1 to 1 @returns {Colour} */
function divergingColour(share) {
  const ramp = share < 0 ? ORANGES : BLUES;
  const place = Math.min(1, Math.abs(share)) ** 0.8 * (ramp.length - 1);
  const k = Math.min(Math.floor(place), ramp.length - 2);
  return ramp[k].map((from, c) => Math.round(from + (place - k) * (ramp[k + 1][c] - from)));
}

/** @param {Colour} colour @returns {string} */
function cssColour(colour) {
  return `rgb(${colour.join(",")})`;
}
