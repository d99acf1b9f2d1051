import {
  Image,
  Page,
  type PageLayoutProps,
  type PageProps,
  StyleSheet,
  Text,
  View,
} from "@react-pdf/renderer";
import type { ReactElement, ReactNode } from "react";
import { type Logo, LOGO_BOX } from "@/lib/core/document/branding";
import type { Style } from "../engine/react-pdf";
import { GREYS, HAIRLINE, type Theme, typography } from "./theme";

/** In millimetres. The sides put an address in the window of DL, C5 and No. 10 envelopes. */
export const MARGIN = { top: 17, side: 23, bottom: 11 };

/** A picture of few pixels is not blown up past this, where it would blur. */
const MOST_POINTS_PER_PIXEL = 0.75;

const styles = StyleSheet.create({
  page: {
    ...typography.body,
    paddingTop: `${MARGIN.top}mm`,
    paddingHorizontal: `${MARGIN.side}mm`,
    paddingBottom: `${MARGIN.bottom}mm`,
  },
  content: { flexGrow: 1 },
  footer: {
    ...typography.small,
    marginTop: 16,
    paddingTop: 6,
    rowGap: 3,
    borderTopWidth: HAIRLINE,
    borderTopColor: GREYS.hairline,
  },
  footerRow: { flexDirection: "row", columnGap: 16 },
  caption: { flex: 1 },
  pageLabel: { ...typography.figure, width: "40%", textAlign: "right" },
});

interface SheetProps {
  size: PageProps["size"];
  theme: Theme;
  /** Is laid over the usual margins and type. */
  style?: Style;
  /** Says which document a loose page belongs to. */
  caption: string;
  /** The organization's own small print. */
  note?: string;
  pageLabel(page: number, pages: number): string;
  header?(page: PageLayoutProps): ReactNode;
  children: ReactNode;
}

export function directionOf({ isMirrored }: Theme): Style {
  return { direction: isMirrored ? "rtl" : "ltr" };
}

/** A `Page` that runs on to as many as its content needs, each with a footer. */
export function Sheet({
  size,
  theme,
  style = {},
  caption,
  note,
  pageLabel,
  header,
  children,
}: SheetProps): ReactElement {
  const layout = (page: PageLayoutProps): ReactElement => (
    <>
      <View style={styles.content}>{page.children}</View>
      <View style={styles.footer}>
        {note ? <Text>{note}</Text> : null}
        <View style={styles.footerRow}>
          <Text style={styles.caption}>{caption}</Text>
          <Text style={styles.pageLabel}>{pageLabel(page.pageNumber ?? 1, page.totalPages ?? 1)}</Text>
        </View>
      </View>
      {header?.(page)}
    </>
  );
  return (
    <Page size={size} style={[styles.page, directionOf(theme), style]} layout={layout}>
      {children}
    </Page>
  );
}

/** `owner` is what a screen reader says for it. */
export function LogoImage({
  logo,
  owner,
  style,
}: {
  logo: Logo;
  owner: string;
  style?: Style;
}): ReactElement {
  const scale = Math.min(LOGO_BOX.width / logo.width, LOGO_BOX.height / logo.height, MOST_POINTS_PER_PIXEL);
  const size = { width: logo.width * scale, height: logo.height * scale, flexShrink: 0 };
  return <Image src={`data:image/png;base64,${logo.png}`} alt={owner} style={{ ...size, ...style }} />;
}
