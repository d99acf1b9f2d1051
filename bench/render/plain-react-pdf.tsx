import { Document, Font, Page, renderToBuffer, Text, View } from "@react-pdf/renderer";
import { type RivalInput, FONT_FILES } from "./invoices";

Font.register({
  family: "Plain",
  fonts: [{ src: FONT_FILES.regular }, { src: FONT_FILES.bold, fontWeight: 600 }],
});

const ROW = { flexDirection: "row", paddingVertical: 6, borderBottom: "0.5 solid #dde1e8" } as const;

function cells(row: string[]) {
  return row.map((cell, index) => (
    <Text key={index} style={index === 0 ? { flex: 4 } : { flex: 1, textAlign: "right" }}>
      {cell}
    </Text>
  ));
}

const paragraphs = (lines: string[]) => lines.map((line, index) => <Text key={index}>{line}</Text>);

/** The usual way to use react-pdf: a `View` for each row. */
export function plainReactPdf(
  content: RivalInput,
  size = { width: 595.28, height: 841.89 },
): Promise<Buffer> {
  return renderToBuffer(
    <Document>
      <Page size={size} style={{ fontFamily: "Plain", fontSize: 9, padding: 60 }}>
        <Text style={{ fontSize: 22, fontWeight: 600 }}>{content.title}</Text>
        {paragraphs(content.above)}
        <View>
          <View fixed style={[ROW, { fontWeight: 600 }]}>
            {cells(content.headings)}
          </View>
          {content.rows.map((row, index) => (
            <View key={index} style={ROW} wrap={false}>
              {cells(row)}
            </View>
          ))}
        </View>
        {paragraphs(content.below)}
        <Text
          fixed
          style={{ position: "absolute", bottom: 30, right: 60 }}
          render={({ pageNumber, totalPages }) => `${pageNumber} / ${totalPages}`}
        />
      </Page>
    </Document>,
  );
}
