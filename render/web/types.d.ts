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

type Drawback = "is_too_weak" | "is_too_fast" | "band" | "is_for_another_use" | "fault_count";

/** What `nomograms/_design` judges and chooses by. */
interface Rules {
  /** The best first. */
  bands: Band[];
  /** The reasons of a verdict, the gravest first. */
  ranking: string[];
  /** What counts against a pipe that fails, the gravest first. */
  drawbacks: Drawback[];
  nearlyAsGood: number;
  /** The share of the highest head under which an outlet is dry. */
  dry: number;
  /** By how much a head may miss a required one. */
  slack: number;
  leastHead: number;
  /** The share of a spacing by which a length may be short, and still hold its last emitter. */
  nearlyASpacing: number;
  mostEmitters: number;
}

interface Settings {
  rules: Rules;
  decimalMark: string;
  sentenceGap: string;
  sizes: Record<Dimension, Record<string, number>>;
  units: Record<"length" | "bore" | "head" | "pressure" | "flow" | "velocity", Unit>;
  words: Record<string, string>;
  sheets: { name: string; question: string; subject: string; owner: string }[];
  /** In the order of work. */
  questions: string[];
  /** The number of the sheet that the page opens on. */
  opening: number;
}

interface Measure {
  dimension: Dimension;
  lowest: number;
  highest: number;
  /** Those on offer. The first is the usual one. */
  units: string[];
}

interface AnyField {
  key: string;
  /** What its value stands for. Fields of the same meaning share the user's value. */
  meaning: string;
  label: string;
  /** The example's value. */
  start: string;
  /** What an empty field means. A field without a hint must be filled in. */
  hint?: string;
  /** Whether it keeps its start when the address leaves it out. */
  isUsual?: boolean;
}
/** One flag by which a value can be given. `gives` names the value in the case. */
type Way = { key: string; label: string; sign: number; gives: string; measure: Measure };
type MeasuredField = AnyField & { type: "measured"; ways: Way[] };
type CountField = AnyField & { type: "count"; lowest: number; highest: number };
type ChoiceField = AnyField & { type: "choice"; choices: string[] };
interface ReachesField {
  type: "reaches";
  key: string;
  meaning: string;
  label: string;
  start: string[];
  length: MeasuredField;
  slope: MeasuredField;
}
type Field = MeasuredField | CountField | ChoiceField | ReachesField;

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
  "submain-slope": number;
  "submain-pipe": string;
  reach: { length: number; slope: number }[];
}

interface Example {
  /** As the address names it. */
  name: string;
  label: string;
  value: string;
}

interface Control {
  element: HTMLElement;
  keys: string[];
  /** As the address holds them. */
  entries(): [string, string][];
  /** Its values that are still the example's. */
  examples(): Example[];
  /** Whether it holds a value that the user gave. */
  isOwn(): boolean;
  /** `examples` names the given values that are to be marked as the example's. */
  show(given: URLSearchParams, examples: string[]): void;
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
type Flushing = { velocityWords: string; endHead: number; exponent: number; lost: Table };

type VelocityLimit = { most: number; words: string };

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
  fixed?: Record<string, string[] | Measure>;
  cautions?: string[];
  velocity: VelocityLimit;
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
type AlignedPipe = Pipe & { velocity: VelocityLimit };
type AlignedModel = Model & { pipes: AlignedPipe[]; leastBore: Table };
type SubmainModel = Model & {
  pipes: Pipe[];
  isSloped: boolean;
  leastSlope: number;
  line: LineTables;
  allowance: Table;
  criterion: Criterion;
};
/** `meanGradient` is for a flow that leaves the pipe evenly along its length. */
type SubmainPipe = Pipe & { meanGradient: Table };
type BlockModel = TubeModel & {
  line: EmitterLine;
  mostInRow: number;
  pipes: SubmainPipe[];
  head: number;
  perShare: number;
  submainShare: Table;
  guide: Table;
  /** Whether a fall that outweighs the friction makes the submain less even again. */
  guidesTurn: boolean;
};

interface Scale {
  /** The place of the axis, and of its low and high end along it. */
  at: number;
  start: number;
  end: number;
  /** A value that is off the scale stands at its end. */
  place(value: number): number;
  valueAt(place: number): number;
  /** Why the value cannot be drawn, or "" if it can. */
  fault(value: number): string;
}

interface Finding {
  band: Band;
  /** One of the ranking. */
  reason: string;
  words: string;
  /** Of two findings with one reason, the higher value is the graver. */
  value?: number;
}

interface Evidence {
  findings: Finding[];
  /** By what share a limit is passed; not positive if none is. */
  excess: number;
  variation?: number;
  /** Whether the tables are too coarse to be sure of the band. */
  isNearLimit?: boolean;
}

/** The gravest finding. `faults` are the reasons of all that do not pass. */
type Verdict = Finding & Omit<Evidence, "findings"> & { faults: string[] };

/** Without a band, the tables do not have the case. */
interface Answer {
  band?: Band;
  variation?: number;
  pipe?: string;
  /** The words that the text begins with, which are set in bold. */
  lead?: string;
  text: string;
  notes?: string[];
  /** Whether the water is too fast in a pipe that the user named, whatever the band. */
  isTooFast?: boolean;
  /** Results that other questions ask for, by their meaning. */
  found?: Record<string, string>;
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
  /** Where the numbered disc of each of the sheet's steps stands, if this reading has that step. */
  steps: (Point | undefined)[];
}

/** A case on its chart. `fault` says why it does not fit there, and is "" if it does. */
interface Drawn {
  fault: string;
  /** How the trace differs from the answer. */
  remark?: string;
  trace: Trace;
  handles: Handle[];
}

interface Reading {
  answer: Answer;
  /** None if the case does not fit on the scales. */
  trace?: Trace;
  /** Why it does not fit, or how the trace differs from the answer. */
  remark?: string;
  handles: Handle[];
}
