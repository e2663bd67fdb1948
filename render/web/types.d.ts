// What `nomograms/_web` writes into a page, and what the modules pass to each other.
// Values are in SI units, slopes are positive downhill, and places are in mm of the chart.

type Point = [number, number];
type Band = "desirable" | "acceptable" | "not-acceptable";
type Dimension = "length" | "head" | "flow" | "ratio";
/** Interpolates between the nodes of its axes. It gives NaN where the table has no value. */
type Table = (...place: number[]) => number;

interface Unit {
  symbol: string;
  size: number;
}

interface Settings {
  decimalMark: string;
  sentenceGap: string;
  sizes: Record<Dimension, Record<string, number>>;
  offeredUnits: Record<Dimension, string[]>;
  units: Record<"length" | "bore" | "head" | "pressure" | "flow" | "velocity", Unit>;
  words: Record<string, string>;
  sheets: { name: string; question: string; subject: string }[];
}

interface Measure {
  dimension: Dimension;
  lowest: number;
  highest: number;
  unit: string;
}

interface AnyField {
  key: string;
  label: string;
  start: string;
  /** What an empty field means. A field without a hint must be filled in. */
  hint?: string;
  /** Whether it keeps its start when the address leaves it out. */
  isUsual?: boolean;
}
type QuantityField = AnyField & { type: "quantity"; measure: Measure };
type CountField = AnyField & { type: "count"; lowest: number; highest: number };
type ChoiceField = AnyField & { type: "choice"; choices: string[] };
type SwitchField = AnyField & { type: "switch" };
type Way = { key: string; label: string; sign: number; gives: "slope" | "fall"; measure: Measure };
type GroundField = AnyField & { type: "ground"; ways: Way[] };
interface ReachesField {
  type: "reaches";
  key: string;
  label: string;
  start: string[];
  length: QuantityField;
  slope: GroundField;
}
type Field = QuantityField | CountField | ChoiceField | SwitchField | GroundField | ReachesField;

/** A case, by the keys of its fields. A field that is left empty gives 0. */
interface Case {
  length: number;
  head: number;
  /** The unit in which the head was typed. */
  headUnit: Unit;
  flow: number;
  slope: number;
  fall: number;
  diameter: number;
  gradient: number;
  outlets: number;
  rows: number;
  "row-spacing": number;
  "back-length": number;
  "required-head": number;
  "filter-loss": number;
  "enforce-velocity": boolean;
  "submain-pipe": string;
  reach: { length: number; slope: number }[];
}

interface Control {
  element: HTMLElement;
  keys: string[];
  /** As the address holds them. */
  entries(): [string, string][];
  show(given: URLSearchParams): void;
  /** Null after a mistake, which is then explained beside the field. */
  read(): Partial<Case> | null;
  /** Takes those of the values that are its own. */
  set(values: Partial<Case>): void;
}

interface Pipe {
  name: string;
  words: string;
  area: number;
  rating: number | null;
  /** The head above which it matters that the rating is not known. */
  doubtfulAbove: number | null;
  gradient: Table;
}

interface Criterion {
  measure: "pressure" | "flow" | "eu";
  limits: [number, number];
  range: [number, number] | null;
  unevenness: Table;
}

/** See `nomograms/_web/line_tables.py`. */
interface LineTables {
  lowest: Table;
  first: Table;
  last: Table;
  mean?: Table;
  gradient: Table;
  spacing?: number;
  opening?: number;
  fewest?: number;
  emitterFlow?: Table;
}
type EmitterLine = Required<LineTables>;

/** See `nomograms/_web/cautions.py`. */
type Emission = { uniformity: Table; least: number; hasCv: boolean };
type Flushing = { velocity: number; endHead: number; exponent: number; lost: Table };

interface Heads {
  lowest: number;
  highest: number;
  /** The head that gives the mean flow. */
  mean: number;
}

interface Model {
  kind: string;
  fields: Field[];
  scales: Record<
    string,
    { low: number; high: number; start: number; end: number; at: number; log: boolean }
  >;
  /** Flags that an address may hold, if they have these values. */
  fixed?: Record<string, string | Measure>;
  cautions?: string[];
  maxVelocity: number;
}
type TubeModel = Model & {
  pipe: Pipe;
  line: LineTables;
  criterion: Criterion;
  emission: Emission;
  flushing: Flushing | null;
};
type LateralModel = TubeModel & { allowance: Table; fewOutlets: number; laminarBelow: number };
type DriplineModel = TubeModel & { line: EmitterLine; panels: number[] };
type AllowedFriction = { limit: number; most: Table; least: Table };
type GeneralModel = Model & { lateral: AllowedFriction; submain: AllowedFriction };
type NonuniformModel = Model &
  Record<"gradient" | "area" | "laminarBelow" | "shareLost", Table> & { criterion: Criterion };
type AlignedModel = Model & { pipes: Pipe[]; leastBore: Table; maxVelocities: number[] };
type SubmainModel = Model & {
  pipes: Pipe[];
  isSloped: boolean;
  leastSlope: number;
  line: LineTables;
  allowance: Table;
  criterion: Criterion;
};
type SubmainPipe = Pipe & { power: Table };
type BlockModel = TubeModel & {
  line: EmitterLine;
  mostInRow: number;
  pipes: SubmainPipe[];
  submain: Record<"first" | "last" | "inflow", Table>;
  nearlyAsGood: number;
  head: number;
  perShare: number;
  submainShare: Table;
};

interface Scale {
  /** The place of the axis, and of its low and high end along it. */
  at: number;
  start: number;
  end: number;
  /** A value that is off the scale stands at its end. */
  place(value: number): number;
  valueAt(place: number): number;
  /** Why the value cannot be read, or "" if it can. `advice` names a phrase for each side. */
  fault(value: number, advice?: { low?: string; high?: string }): string;
}

interface Verdict {
  band: Band;
  cause: string;
  reason: string;
  variation?: number;
  /** How far the case is from desirable; not positive if it is. */
  excess: number;
  /** Whether the tables are too coarse to be sure of the band. */
  isNearLimit?: boolean;
}

/** Without a band, the case is off the chart. */
interface Answer {
  band?: Band;
  variation?: number;
  pipe?: string;
  text: string;
  notes?: string[];
}

interface Handle {
  label: string;
  at: Point;
  move(to: Point): Partial<Case>;
}

interface Trace {
  moves: Point[][];
  lines?: Point[][];
  rings: Point[];
  dots: Point[];
}

interface Reading {
  answer: Answer;
  /** None if the case does not fit on the scales. */
  trace?: Trace;
  handles: Handle[];
}
