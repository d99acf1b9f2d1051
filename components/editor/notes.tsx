"use client";

import { Bold, Heading, Italic, Link, List, ListOrdered } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { TextArea } from "../form/text-fields";
import { Button } from "../ui/button";
import { Card } from "../ui/card";
import { insertLink, type MarkdownCommand, toggleEmphasis, toggleLinePrefix } from "./markdown-edits";

const TOOLS = [
  { label: "Bold", icon: <Bold />, editing: toggleEmphasis("**") },
  { label: "Italic", icon: <Italic />, editing: toggleEmphasis("*") },
  { label: "Heading", icon: <Heading />, editing: toggleLinePrefix(() => "## ") },
  { label: "Bulleted list", icon: <List />, editing: toggleLinePrefix(() => "- ") },
  { label: "Numbered list", icon: <ListOrdered />, editing: toggleLinePrefix((index) => `${index + 1}. `) },
  { label: "Link", icon: <Link />, editing: insertLink },
];

export function NotesCard(): ReactNode {
  const frame = useRef<HTMLDivElement>(null);

  function apply(editing: MarkdownCommand): void {
    const box = frame.current?.querySelector("textarea");
    if (!box) return;
    const { range, text, selection } = editing(box.value, box.selectionStart, box.selectionEnd);
    box.focus();
    box.setSelectionRange(...range);
    // Deprecated, but still the only way to edit a text box that its Undo knows of.
    document.execCommand("insertText", false, text);
    box.setSelectionRange(...selection);
  }

  return (
    <Card>
      <div ref={frame} className="grid grid-cols-1 gap-1">
        <TextArea path="notes" label="Notes" />
        <div role="group" aria-label="Formatting" className="flex flex-wrap items-center">
          {TOOLS.map(({ label, icon, editing }) => (
            <Button
              key={label}
              variant="quiet"
              aria-label={label}
              icon={icon}
              onClick={() => apply(editing)}
            />
          ))}
          <p className="ms-auto text-xs text-muted">Markdown, printed under the totals.</p>
        </div>
      </div>
    </Card>
  );
}
