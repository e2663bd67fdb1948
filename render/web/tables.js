// The data of the page, and interpolation in the tables that the solvers wrote.

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const SLACK = 1e-7;

/** @type {Map<string, Table>} */
const unpackedTables = new Map();

/**
 * The JSON in the element with this id, with its tables ready for use; null if there is none.
 * @param {string} id
 */
export function pageData(id) {
  return JSON.parse(document.getElementById(id)?.textContent ?? "null", (_, value) =>
    value?.table ? tableNamed(value.table) : value,
  );
}

/** @param {string} id */
function tableNamed(id) {
  const table = unpackedTables.get(id) ?? unpack(pageData(id));
  unpackedTables.set(id, table);
  return table;
}

/**
 * Each code is 0 for a missing value, or else the change from the last value, in whole steps.
 * @param {{axes: number[][], log: boolean, step: number, values: string}} packed
 * @returns {Table}
 */
function unpack({ axes, log, step, values }) {
  /** @type {number[]} */
  const grid = [];
  let [code, weight, steps] = [0, 1, 0];
  for (const character of values) {
    const digit = DIGITS.indexOf(character);
    code += weight * (digit % 32);
    weight *= 32;
    if (digit < 32) {
      steps += code % 2 ? (code - 1) / 2 : -code / 2;
      grid.push(code ? steps * step : NaN);
      [code, weight] = [0, 1];
    }
  }
  if (!log) return (...place) => interpolate(axes, grid, place);
  const logAxes = axes.map((nodes) => nodes.map(Math.log));
  return (...place) => Math.exp(interpolate(logAxes, grid, place.map(Math.log)));
}

/**
 * @param {number[][]} axes
 * @param {number[]} grid
 * @param {number[]} place
 */
function interpolate(axes, grid, place) {
  const cells = axes.map((nodes, axis) => cellOf(nodes, place[axis]));
  /** @type {(axis: number, offset: number) => number} */
  const along = (axis, offset) => {
    if (axis === axes.length) return grid[offset];
    const [node, share] = cells[axis];
    const index = offset * axes[axis].length + node;
    const before = along(axis + 1, index);
    return share === 0 ? before : before + share * (along(axis + 1, index + 1) - before);
  };
  return along(0, 0);
}

/**
 * The node before a value, and the share of the way to the next; NaN beyond the axis.
 * @param {number[]} nodes
 * @param {number} value
 */
function cellOf(nodes, value) {
  const last = nodes.length - 1;
  if (!last) return [0, 0];
  if (!(value >= nodes[0] - SLACK && value <= nodes[last] + SLACK)) return [0, NaN];
  let node = 0;
  while (node < last - 1 && nodes[node + 1] <= value) node += 1;
  return [node, (value - nodes[node]) / (nodes[node + 1] - nodes[node])];
}

/**
 * The flow at which a table of friction reaches `gradient`.
 * @param {(flow: number) => number} table
 * @param {number} gradient
 * @param {number} near a flow that the table has
 */
export function flowFor(table, gradient, near) {
  let [low, high] = [near / 1e4, near * 1e4];
  for (let round = 0; round < 40; round += 1) {
    const middle = Math.sqrt(low * high);
    const found = table(middle);
    if (Number.isNaN(found) ? middle < near : found < gradient) low = middle;
    else high = middle;
  }
  return low;
}
