import { Canvas, Document, Page } from "@react-pdf/renderer";
import type { Sheets } from "../layout/sheet";
import { DocumentFonts } from "./document-fonts";
import { type Canvas as Painter, PagePainter } from "../engine/paint";
import { type Metadata, PdfFile } from "../engine/pdf-file";

/** Turns laid-out sheets into a PDF: a react-pdf page for each, with one canvas over the whole of it. */
export async function print(sheets: Sheets, metadata: Metadata): Promise<Buffer> {
  const file = new PdfFile(metadata);
  const fonts = new DocumentFonts();
  fonts.embed(file, sheets.pages);
  const painter = new PagePainter(file, fonts, sheets);

  return file.write(
    <Document>
      {sheets.pages.map((marks, index) => (
        <Page key={index} size={sheets.size} wrap={false}>
          <Canvas
            style={{ ...sheets.size }}
            paint={(canvas: Painter) => {
              painter.paint(canvas, marks);
              return null;
            }}
          />
        </Page>
      ))}
    </Document>,
  );
}
