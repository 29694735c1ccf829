// A *place* is a point of the plane in which the box on show is the unit square. Labels reach the
// page only as text.

const COLOURS = ["#009e73", "#d55e00", "#e6b800"];
const STEPS = ["β₀", "β₁", "β₂"];
const [LINE, BAR, INK] = ["#0072b2", "#7b3fa0", "#1c2530"];
const MARGIN = { left: 76, right: 14, top: 10, bottom: 46 };
const GRIP = 12;

const byId = (id) => document.getElementById(id);
const clamp = (x, low = 0, high = 1) => Math.min(Math.max(x, low), high);
const mix = (a, b, t) => a.map((x, k) => x + t * (b[k] - x));
const short = (x, digits = 4) => String(Number(x.toPrecision(digits)));
const tuple = (grade) => `(${grade.map((x) => short(x)).join(", ")})`;

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

async function ask(path, query = {}) {
  const pairs = Object.entries(query).map(([key, values]) => `${key}=${values.join(",")}`);
  const response = await fetch(`${path}?${pairs.join("&")}`).catch(() => {
    throw new Error("relgb no longer serves this page.");
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

const module = await ask("module");
const axes = module.axes.map(({ label, reversed, first, last }) => {
  [first, last] = [first ?? 0, last ?? 0];
  const span = last - first || (reversed ? -1 : 1) * Math.max(Math.abs(last), 1);
  return { label, first, span, whole: [first - 0.05 * span, first + 1.1 * span] };
});
// The axes that are drawn, the range on show of each axis, and the value that it is held at.
let drawn = axes.length > 1 ? [0, 1] : [0];
let ranges = axes.map((axis) => axis.whole);
const held = axes.map((axis) => axis.first + axis.span / 2);
let handles = axes.length > 1 ? [[0.2, 0.2], [0.8, 0.8]] : [[0, 0], [1, 0]];
// The last answers: the plane with its picture, and the bars with the ends of their line.
let plane, barcode;

function gradeAt(place) {
  const along = (k) => ranges[k][0] + place[drawn.indexOf(k)] * (ranges[k][1] - ranges[k][0]);
  return held.map((value, k) => (drawn.includes(k) ? along(k) : value));
}

// Where the line enters the box, and where it leaves.
function lineEnds() {
  const [a, b] = handles;
  const moving = [0, 1].filter((k) => b[k] > a[k]);
  const reach = (side) => moving.map((k) => (side - a[k]) / (b[k] - a[k]));
  return [mix(a, b, Math.max(...reach(0))), mix(a, b, Math.min(...reach(1)))];
}

// One request is under way at a time, and what changes meanwhile is asked for next.
const stale = { plane: false, barcode: false, busy: false };
async function refresh(changed = {}) {
  Object.assign(stale, changed, { barcode: true });
  drawPlane();
  if (stale.busy) return;
  document.body.ariaBusy = stale.busy = true;
  try {
    while (stale.barcode) {
      if (stale.plane && drawn.length > 1) await loadPlane();
      await loadBarcode();
      drawPlane();
      drawBarcode();
    }
    byId("error").textContent = "";
  } catch (error) {
    byId("error").textContent = error.message;
  }
  document.body.ariaBusy = stale.busy = false;
}

async function loadPlane() {
  stale.plane = false;
  const at = held.map((value, k) => (drawn.includes(k) ? "_" : value));
  const [first, last] = [0, 1].map((end) => drawn.map((k) => ranges[k][end]));
  const answer = await ask("plane", { at, first, last });
  const { samples, dimensions, totals } = answer;
  const largest = dimensions.reduce((a, b) => Math.max(a, b), 0);
  const shade = (d) => mix([221, 227, 234], [70, 90, 112], Math.log(d) / Math.log(Math.max(largest, 4)));
  const pixels = new ImageData(samples, samples);
  dimensions.forEach((d, i) => d && pixels.data.set([...shade(d), 255], 4 * i));
  plane = { ...answer, picture: await createImageBitmap(pixels) };

  const entry = (sign, colour, text) => {
    const mark = element("b", {}, sign);
    mark.style.color = colour;
    return element("span", {}, mark, text);
  };
  const levels = [...new Set([1, Math.round(Math.sqrt(largest)), largest])].filter(() => largest);
  byId("legend").replaceChildren(
    ...STEPS.map((name, i) => entry("●", COLOURS[i], `${name}: ${totals[i] ?? 0}`)),
    ...levels.map((d, i) => entry("■", `rgb(${shade(d)})`, `${i ? "" : "dimension "}${d}`)),
  );
}

async function loadBarcode() {
  stale.barcode = false;
  const ends = lineEnds();
  const [base, last] = ends.map(gradeAt);
  const direction = last.map((x, k) => x - base[k]);
  const { bars, count } = await ask("barcode", { base, direction });
  barcode = { ends, base, last, bars: bars.map(([b, d]) => [b ?? -Infinity, d ?? Infinity]) };
  const some = count > bars.length ? `, of which the longest ${bars.length} are drawn` : "";
  byId("count").textContent = `${count} bar${count === 1 ? "" : "s"}${some}`;
  byId("line").textContent = `from ${tuple(base)} to ${tuple(last)}`;
}

// A canvas, with the map from places to its pixels and back.
function frameOf(canvas, left = MARGIN.left) {
  const width = canvas.clientWidth - left - MARGIN.right;
  const height = canvas.clientHeight - MARGIN.top - MARGIN.bottom;
  const pixel = ([u, v]) => [left + u * width, MARGIN.top + (1 - v) * height];
  const place = ([x, y]) => [(x - left) / width, 1 - (y - MARGIN.top) / height];
  return { pen: canvas.getContext("2d"), width, height, pixel, place };
}

function clear(canvas, left) {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const frame = frameOf(canvas, left);
  frame.pen.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(frame.pen, { font: "12px system-ui, sans-serif", textBaseline: "middle" });
  frame.pen.strokeStyle = "#9aa5b1";
  frame.pen.strokeRect(...frame.pixel([0, 1]), frame.width, frame.height);
  return frame;
}

function segment(pen, from, to, colour, width) {
  Object.assign(pen, { strokeStyle: colour, lineWidth: width });
  pen.beginPath();
  pen.moveTo(...from);
  pen.lineTo(...to);
  pen.stroke();
}

function disc(pen, centre, radius, colour) {
  pen.fillStyle = colour;
  pen.beginPath();
  pen.arc(...centre, radius, 0, 2 * Math.PI);
  pen.fill();
}

function drawAxis({ pen, pixel, width, height }, upright, [first, last], label) {
  const rough = Math.abs(last - first) / Math.max((upright ? height : width) / 55, 2);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * [1, 2, 5, 10].find((factor) => factor * unit >= rough);
  Object.assign(pen, { fillStyle: INK, textAlign: upright ? "right" : "center" });
  const start = Math.ceil(Math.min(first, last) / step);
  for (let i = 0; i < 50 && (start + i) * step <= Math.max(first, last); i++) {
    const t = ((start + i) * step - first) / (last - first);
    const [x, y] = pixel(upright ? [0, t] : [t, 0]);
    segment(pen, [x, y], upright ? [x - 4, y] : [x, y + 4], INK, 1);
    pen.fillText(short((start + i) * step, 10), ...(upright ? [x - 7, y] : [x, y + 15]));
  }
  const [x, y] = pixel(upright ? [0, 0.5] : [0.5, 0]);
  pen.save();
  pen.translate(...(upright ? [10, y] : [x, y + 35]));
  pen.rotate(upright ? -Math.PI / 2 : 0);
  pen.textAlign = "center";
  pen.fillText(label, 0, 0, upright ? height : width);
  pen.restore();
}

function drawPlane() {
  if (!plane) return;
  const frame = clear(byId("plane"));
  const { pen, pixel, width, height } = frame;
  drawn.forEach((k, upright) => drawAxis(frame, upright, ranges[k], axes[k].label));
  pen.drawImage(backdrop(frame), ...pixel([0, 1]), width, height);
  const [from, to] = lineEnds().map(pixel);
  segment(pen, from, to, LINE, 2);
  if (barcode) {
    const [a, b] = barcode.ends.map(pixel);
    const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
    const normal = [(b[1] - a[1]) / length, (a[0] - b[0]) / length];
    const isVisible = ([birth, death]) => (clamp(death) - clamp(birth)) * length > 3;
    barcode.bars.slice(0, 8).filter(isVisible).forEach((bar, i) => {
      const [p, q] = bar.map((t) => mix(a, b, clamp(t)).map((x, k) => x + (7 + 4 * i) * normal[k]));
      segment(pen, p, q, BAR, 2.5);
    });
  }
  for (const handle of handles) {
    disc(pen, pixel(handle), 8, "white");
    disc(pen, pixel(handle), 6, LINE);
  }
}

// The shades and the dots, which are drawn once for all places of the line.
function backdrop({ width, height }) {
  const size = [width, height].map((x) => Math.max(Math.round(x * devicePixelRatio), 1));
  if (plane.backdrop?.width === size[0] && plane.backdrop.height === size[1]) return plane.backdrop;
  plane.backdrop = element("canvas", { width: size[0], height: size[1] });
  const pen = plane.backdrop.getContext("2d");
  pen.setTransform(devicePixelRatio, 0, 0, -devicePixelRatio, 0, size[1]);
  pen.imageSmoothingEnabled = false;
  pen.drawImage(plane.picture, 0, 0, width, height);
  const radius = clamp(70 / Math.sqrt(plane.dots.flat().length), 0.6, 5);
  pen.globalAlpha = 0.85;
  plane.dots.forEach((dots, i) => {
    for (const [u, v, count] of dots) {
      // Later steps are smaller, so that they do not hide the birth of a short bar.
      const size = radius * (1.4 - 0.25 * i) * Math.min(Math.sqrt(count), 3);
      disc(pen, [u * width, v * height], size, COLOURS[i]);
    }
  });
  return plane.backdrop;
}

function drawBarcode() {
  if (!barcode) return;
  const frame = clear(byId("barcode"), MARGIN.right);
  const { pen, pixel, height } = frame;
  const { ends, base, last, bars } = barcode;
  // The bars are measured on the axis along which the line moves more.
  const k = drawn[ends[1][0] - ends[0][0] >= ends[1][1] - ends[0][1] - 1e-9 ? 0 : 1];
  drawAxis(frame, false, [base[k], last[k]], axes[k].label);
  // A long bar gets more room, so that it stands out among many short ones.
  const share = ([birth, death]) => 0.04 + clamp(death) - clamp(birth);
  const unit = 0.96 / bars.reduce((sum, bar) => sum + share(bar), 0);
  let top = 0.98;
  bars.toSorted((a, b) => a[0] - b[0] || b[1] - a[1]).forEach((bar) => {
    const gap = Math.min(share(bar) * unit, 24 / height);
    const [from, to] = bar.map((t) => pixel([clamp(t), top - gap / 2]));
    top -= gap;
    to[0] = Math.max(to[0], from[0] + 2);
    segment(pen, from, to, BAR, clamp(0.6 * gap * height, 1, 6));
    if (bar[1] === Infinity) pen.fillText("∞", to[0] + 8, to[1]);
  });
}

// Takes the handles only if the line runs upwards through them, inside the box.
function moveHandles([a, b]) {
  if (b[0] >= a[0] && b[1] >= a[1] && b[0] + b[1] - a[0] - a[1] > 0.02) handles = [a, b];
  refresh();
}

function shifted([a, b], offset) {
  const allowed = offset.map((x, k) => clamp(x, -a[k], 1 - b[k]));
  return [a, b].map((handle) => handle.map((x, k) => x + allowed[k]));
}

function withHandle(index, place) {
  const other = handles[1 - index];
  const kept = place.map((x, k) => (index ? clamp(x, other[k], 1) : clamp(x, 0, other[k])));
  return index ? [other, kept] : [kept, other];
}

// The same slope through a place, with handles that fit in the box.
function through(place, [a, b]) {
  const inside = place.map((x) => clamp(x, 0.02, 0.98));
  handles = [inside, inside.map((x, k) => x + b[k] - a[k])];
  const ends = lineEnds();
  return [0.2, 0.8].map((t) => mix(...ends, t));
}

function listen(canvas) {
  const placeOf = (event) => frameOf(canvas).place([event.offsetX, event.offsetY]);
  let drag;
  canvas.onpointerdown = (event) => {
    const near = ([x, y]) => Math.hypot(x - event.offsetX, y - event.offsetY) < GRIP;
    const [index, before] = [handles.map(frameOf(canvas).pixel).findIndex(near), handles];
    drag = (place) => moveHandles(index < 0 ? through(place, before) : withHandle(index, place));
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onlostpointercapture = () => (drag = undefined);
  canvas.onpointerleave = () => (byId("pointer").textContent = "");
  canvas.onpointermove = (event) => {
    const place = placeOf(event);
    drag?.(place);
    canvas.style.cursor = drag ? "grabbing" : "";
    const inside = plane && place.every((x) => x >= 0 && x < 1);
    const [i, j] = place.map((x) => Math.floor(x * plane?.samples));
    const dimension = inside && plane.dimensions[j * plane.samples + i];
    byId("pointer").textContent = inside ? `Dimension ${dimension} near ${tuple(gradeAt(place))}.` : "";
  };
  canvas.onkeydown = (event) => {
    const offset = { ArrowLeft: [-0.01, 0], ArrowRight: [0.01, 0], ArrowUp: [0, 0.01], ArrowDown: [0, -0.01] }[event.key];
    if (!offset) return;
    event.preventDefault();
    const turned = withHandle(1, handles[1].map((x, k) => x + offset[k]));
    moveHandles(event.shiftKey ? turned : shifted(handles, offset));
  };
  canvas.onwheel = (event) => {
    event.preventDefault();
    const [centre, factor] = [gradeAt(placeOf(event)), Math.exp(clamp(event.deltaY / 500, -1, 1))];
    const zoomed = ranges.map((range, k) => (drawn.includes(k) ? mix([centre[k], centre[k]], range, factor) : range));
    const sizes = zoomed.map(([first, last], k) => (last - first) / axes[k].span);
    if (sizes.every((size) => size > 1e-6 && size < 100)) ranges = zoomed;
    refresh({ plane: true });
  };
  canvas.ondblclick = () => {
    ranges = axes.map((axis) => axis.whole);
    refresh({ plane: true });
  };
}

// A choice of the plane, and a slider for each other axis.
function showSliders() {
  const pairs = axes.flatMap((_, j) => axes.slice(0, j).map((_, i) => [i, j]));
  const name = (pair) => pair.map((k) => axes[k].label).join(" × ");
  const choice = element("select", {}, ...pairs.map((pair) => element("option", {}, name(pair))));
  const sliders = axes.map(({ label, first, span }, k) => {
    const output = element("output", {}, short(held[k]));
    const input = element("input", { type: "range", min: 0, max: 1, step: 0.002, value: 0.5 });
    input.oninput = () => {
      // The last stop must reach the last grade, whatever the rounding.
      held[k] = input.valueAsNumber < 1 ? first + input.valueAsNumber * span : module.axes[k].last ?? 0;
      output.textContent = short(held[k]);
      refresh({ plane: true });
    };
    return element("label", { hidden: drawn.includes(k) }, label, input, output);
  });
  choice.onchange = () => {
    drawn = pairs[choice.selectedIndex];
    sliders.forEach((slider, k) => (slider.hidden = drawn.includes(k)));
    refresh({ plane: true });
  };
  byId("slice").append(element("label", {}, "Plane", choice), ...sliders);
}

document.title = byId("title").textContent = module.title || "Persistence module";
byId("field").textContent = `over ${module.field}`;
byId("left").hidden = axes.length < 2;
if (axes.length > 2) showSliders();
listen(byId("plane"));
onresize = () => [drawPlane(), drawBarcode()];
refresh({ plane: true });
