import type { Logo } from "@/lib/core/document/branding";
import type { Party } from "@/lib/core/document/party";

// A report as the printer takes it: every figure is already added up and written out.

/** What the cover and the edges of every page say. */
export interface BookletIdentity {
  title: string;
  /** Its period or its date. */
  subtitle: string;
  /** The language of its words, which decides their direction. */
  locale: string;
  issuer: Party;
  recipient?: Party;
  /** The day that it was made, as an ISO date and as it is shown. */
  made: { date: string; label: string; text: string };
  accent?: string;
  logo?: Logo;
}

export interface ChartBar {
  label: string;
  figure: string;
  /** Of the longest bar, from -1 to 1. */
  share: number;
}

export interface Chart {
  title: string;
  /** Columns show a course over time, and rows compare named things. */
  shape: "columns" | "rows";
  bars: ChartBar[];
}

/** The summary of one currency. Its last figure is the one that matters most. */
export interface SummaryPanel {
  figures: { label: string; figure: string }[];
  charts: Chart[];
}

export interface BookletSummary {
  panels: SummaryPanel[];
  notes: string[];
}

export interface ColumnHeading {
  label: string;
  /** `text` wraps. A `code`, such as a date, does not. Left out, it is a figure. */
  holds?: "text" | "code";
}

export interface BookletRow {
  cells: string[];
  /** In small print, under its text. */
  detail?: string;
  /** A `group` has one cell, which heads the rows after it and gets a bookmark. */
  role?: "group" | "subtotal" | "total";
}

export interface Chapter {
  title: string;
  headings: ColumnHeading[];
  rows: BookletRow[];
}

/** A document's archived PDF, which is bound in as it is. */
export interface Annex {
  title: string;
  invoiceId: string;
  number: string;
}

export interface Booklet {
  identity: BookletIdentity;
  summary: BookletSummary;
  chapters: Chapter[];
  annexes?: Annex[];
}

/** A place that a bookmark or the contents lead to. Pages count from 0. */
export interface OutlineEntry {
  title: string;
  page: number;
  children: OutlineEntry[];
}

/** A clickable band across one page that leads to another page. `top` counts from the top of the paper. */
export interface PageLink {
  onPage: number;
  top: number;
  height: number;
  toPage: number;
}
