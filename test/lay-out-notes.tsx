import { Document, Page } from "@react-pdf/renderer";
import { layOut } from "@/pdf/engine/lay-out";
import { Notes } from "@/pdf/templates/notes/notes";
import { parseNotes } from "@/pdf/templates/notes/parse";
import { themeFor, typography } from "@/pdf/templates/theme";

/** The lines of text that Markdown is set in, a list's marker being one of its own. */
export function layOutNotes(source, width = 400) {
  const { pages } = layOut(
    <Document>
      <Page size={{ width, height: 800 }} style={typography.body}>
        <Notes tokens={parseNotes(source, "notes")} theme={themeFor()} />
      </Page>
    </Document>,
  );
  return pages.flatMap(({ boxes }) =>
    boxes.flatMap(({ box }) => box.marks.flatMap(({ ink }) => ink.line ?? [])),
  );
}
