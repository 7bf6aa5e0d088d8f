// Generated from the Rust types. `UPDATE_DOCS=1 cargo test` rewrites this file.

export type Action = { "open": string } | { "follow": string } | { "set": [string, string] } | { "equation": string } | { "include": [string, string, boolean] } | { "tick": number } | { "calm": boolean } | "pause" | { "step": number } | { "scrub": number } | { "nudge": number } | "reset" | { "zoom": [number, number, number] } | { "pan": [number, number] } | { "point": [string, number, number] } | { "pick": [string, number, number] } | "leave" | { "reveal": Array<string> } | { "show": string } | "pin" | { "unpin": number } | { "visit": string } | { "add_file": [string, string | null] } | { "refuse_file": [string, string] } | "adopt" | { "remove_file": string };

export type Bookmark = { lesson: string | null, step: number, markdown: string | null, };

export type Card = { is_hidden: boolean, heads: Array<string>, readouts: Array<Readout>, advice: Array<Note>, sheets: Array<Sheet>, paragraphs: Array<string>, files: Files | null, footnote: string, };

export type Cell = { text: string, look: Look, link: string, help: string, };

export type Choice = { text: string, label: string, mark: string, };

export type Course = { link: string, display_keys: Array<string>, lessons: Array<Lesson>, route: Array<CoursePart>, };

export type CoursePart = { title: string, about: string, lessons: Array<Stop>, };

export type Dash = "solid" | "dashed" | "dotted";

export type DragEffect = "none" | "pan" | "roam" | "scrub" | "pick";

export type Field = { typed: string, in_force: string, reading: string, hidden: boolean, is_left_out: boolean, stands_out: boolean, most: number | null, position: number | null, unfit_presets: Array<string>, formulas: Array<string>, };

export type FileEntry = { name: string, text: string, is_refused: boolean, uses_earlier: boolean, mend: [string, string] | null, };

export type Files = { entries: Array<FileEntry>, warnings: Array<string>, example_key: string, examples: Array<[string, string]>, shows_example: boolean, };

export type Grip = { id: string, label: string, x: number, width: number, reading: string, };

export type Handle = { id: string, label: string, x: number, y: number, reading: string, };

export type Ink = "paper" | "faint" | "grey" | "label" | "text" | "blue" | "sky" | "orange" | "green" | "purple" | "red";

export type Knob = { id: string, label: string, steps: number, position: number, reading: string, };

export type Legend = { style: Style, label: string, toggle: Toggle | null, };

export type Lesson = { name: string, title: string, summary: Prose, link: string, steps: Array<Step>, markdown: string, mistakes: Array<Mistake>, };

export type Level = "warning" | "error";

export type Listing = { name: string, headings: [string, string, string], rows: Array<[string, string, string]>, };

export type Look = "plain" | "strong" | "faint" | "marked";

export type Marker = "circle" | "diamond" | "square" | "triangle" | "nabla" | "cross";

export type Mistake = { line: number, text: string, };

export type Note = { cause: string, changes: Array<[string, string]>, effect: string, action: string | null, };

export type Notice = { level: Level, key: string, text: string, fix?: string, };

export type Page = { headline: string, preface: string, layout: string, lead: string, is_zoomable: boolean, panels: Array<Panel>, card: Card, notes: Array<string>, tip: Array<[string, string]>, };

export type Panel = { id: string, place: string, title: string, axes: [string, string], legend: Array<Legend>, gesture: DragEffect, knob: Knob | null, handle: Handle | null, grips: Array<Grip>, why_empty: string, };

export type Prose = Array<ProseNode>;

export type ProseNode = string | [string, { [key in string]: string }, Prose];

export type Question = { text: Prose, options: Array<StepOption>, reason: Prose, };

export type Readout = { label: string, definition: string, help: string, value: string, hidden: boolean, order: string, };

export type Run = { label: string, link: string, cells: Array<Prose>, };

export type Runs = { heads: Array<string>, rows: Array<Run>, };

export type Screen = { fields: { [key in string]: Field }, notices: Array<Notice>, statement: Statement | null, playing: boolean, has_time: boolean, zoomed: boolean, position: number, shock: number | null, end: string, progress: number | null, stale: boolean, view: string, page: Page | null, bookmark: Bookmark | null, only_names_step: boolean, is_simple: boolean, caption: string, is_on_projector: boolean, embedded: boolean, pins: Array<Tab>, can_pin: boolean, };

export type Sheet = { title: string, heads: Array<Array<[string, number]>>, rows: Array<Array<Cell>>, };

export type Spec = { name: string, label: string, help: string, allowed: string, default: string, place: string, widget: Widget, };

export type Statement = { offers: Array<[string, string]>, chosen: string, lines: [string, string, string], };

export type Step = { title: string, line: number, link: string, solved_link: string, view: string, figures: string, reveals: Array<string>, intro: Prose, predict: Prose, options: Array<StepOption>, try: Prose, explain: Prose, runs: Runs, questions: Array<Question>, };

export type StepOption = { text: Prose, is_right: boolean, };

export type Stop = { name: string, minutes: number, builds_on: Array<string>, };

export type Style = { ink: Ink, opacity: number, } & ({ "kind": "line", width: number, dash: Dash, } | { "kind": "mark", marker: Marker, radius: number, } | { "kind": "area" });

export type Tab = { style: Style, label: string, };

export type Toggle = { checked: boolean, key: string, item: string, };

export type Widget = { "kind": "none" } | { "kind": "slider", stops: Array<Choice>, keys: string, } | { "kind": "dial", stops: Array<Choice>, keys: string, } | { "kind": "text", presets: Array<Choice>, } | { "kind": "menu", options: Array<Choice>, } | { "kind": "tabs", options: Array<Choice>, } | { "kind": "switch", on: string, off: string, keys: string, } | { "kind": "player", on: string, off: string, keys: string, };
