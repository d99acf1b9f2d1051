import type { Logo } from "@/lib/core/document/branding";
import type { Party } from "@/lib/core/document/party";

// A report as the printer takes it: every figure is already added up and written out.

/** What the cover and the edges of every page say. */
export interface Identity {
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

export interface Bar {
  label: string;
  figure: string;
  /** Of the longest bar, from -1 to 1. */
  share: number;
}

export interface Chart {
  title: string;
  /** Columns show a course over time, and rows compare named things. */
  shape: "columns" | "rows";
  bars: Bar[];
}

/** The summary of one currency. Its last figure is the one that matters most. */
export interface Panel {
  figures: { label: string; figure: string }[];
  charts: Chart[];
}

export interface Summary {
  panels: Panel[];
  notes: string[];
}

export interface Heading {
  label: string;
  /** `text` wraps. A `code`, such as a date, does not. Left out, it is a figure. */
  holds?: "text" | "code";
}

export interface Row {
  cells: string[];
  /** In small print, under its text. */
  detail?: string;
  /** A `group` has one cell, which heads the rows after it and gets a bookmark. */
  role?: "group" | "subtotal" | "total";
}

export interface Chapter {
  title: string;
  headings: Heading[];
  rows: Row[];
}

/** A document's archived PDF, which is bound in as it is. */
export interface Annex {
  title: string;
  invoiceId: string;
  number: string;
}

export interface Booklet {
  identity: Identity;
  summary: Summary;
  chapters: Chapter[];
  annexes?: Annex[];
}

/** A place that a bookmark or the contents lead to. Pages count from 0. */
export interface Entry {
  title: string;
  page: number;
  children: Entry[];
}

/** A stretch across a page that leads to another. It is measured from the top. */
export interface Link {
  onPage: number;
  top: number;
  height: number;
  toPage: number;
}
