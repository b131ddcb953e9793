// Where each circle goes: as near its region as it can, without covering a circle or a label.

export const LABEL_PX = 11;
const LEAST_HEIGHT_PX = 590;
// Labels take at most this part of the map. On a small one, the smaller regions go without.
const LABELLED_AREA = 0.065;
const ROUNDS = 200;
const PULL_HOME = 0.02;

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `600 ${LABEL_PX}px ${getComputedStyle(document.body).fontFamily}`;

export function labelWidth(text) {
  return ruler.measureText(text).width;
}

/** Push two boxes, at `growth` times their size, apart along the axis where they overlap less. */
function separate(a, b, gap, growth) {
  const across = growth * (a.half + b.half + gap) - Math.abs(b.x - a.x);
  const isAbove = a.y <= b.y;
  const along = growth * ((isAbove ? a.down + b.up : b.down + a.up) + gap) - Math.abs(b.y - a.y);
  if (across <= 0 || along <= 0) return;
  const [axis, push] =
    across < along ? ["x", a.x <= b.x ? across : -across] : ["y", isAbove ? along : -along];
  // The smaller gives way more.
  const share = b.up / (a.up + b.up);
  a[axis] -= push * share;
  b[axis] += push * (1 - share);
}

function relax(places, width, height, gap) {
  for (let round = 0; round < ROUNDS; round++) {
    // Boxes grow slowly, so that neighbours keep their order. The last rounds only end overlaps.
    const growth = Math.min(1, round / (0.7 * ROUNDS));
    const pull = growth < 1 ? PULL_HOME : 0;
    places.forEach((place, index) => {
      place.x += pull * (place.homeX - place.x);
      place.y += pull * (place.homeY - place.y);
      for (let other = 0; other < index; other++) separate(places[other], place, gap, growth);
      place.x = Math.min(Math.max(place.x, place.half + 2), width - place.half - 2);
      place.y = Math.min(Math.max(place.y, place.up + 2), height - place.down - 2);
    });
  }
}

/**
 * The places, in pixels, in a frame of this `width`. The land is centred, and shrinks towards
 * `bestHeight` as far as labels allow. A circle's area is its size, from 0 to 1.
 */
export function layOut(geography, room, width, bestHeight) {
  const scale = Math.min(width, Math.max(bestHeight, LEAST_HEIGHT_PX) / geography.height);
  const [left, height] = [(width - scale) / 2, scale * geography.height];
  const largestRadius = Math.min(64, Math.sqrt((scale * height) / Math.max(room.size, 16)) / 1.7);
  const smallestRadius = Math.min(4.5, scale / 120);
  const radius = (size) => Math.max(smallestRadius, largestRadius * Math.sqrt(Math.max(size, 0)));
  let spareArea = LABELLED_AREA * scale * height;

  const largestFirst = [...room].sort((a, b) => b[1] - a[1]);
  const places = largestFirst.map(([region, size]) => {
    const { at } = geography.positions.find((row) => row.region === region);
    const [x, y] = [left + at[0] * scale, at[1] * scale];
    const label = labelWidth(region);
    const up = radius(size);
    // From this radius on, the label goes inside the circle. Under it, it goes below.
    const fitting = label / 2 + 3;
    spareArea -= label * LABEL_PX;
    const isLabelled = spareArea >= 0;
    const box = isLabelled
      ? { half: Math.max(up, label / 2), down: Math.max(up, Math.min(up, fitting) + LABEL_PX + 1) }
      : { half: up, down: up };
    return { region, x, y, homeX: x, homeY: y, up, fitting, isLabelled, ...box };
  });
  const isCrowded = spareArea < 0;
  relax(places, width, height, isCrowded ? 1 : 8);
  return { width, height, left, scale, radius, largestRadius, isCrowded, places };
}
