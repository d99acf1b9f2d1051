import type { CSSProperties, ReactNode } from "react";
import type { DocumentFile } from "@/lib/core/document/file";
import type { Letter } from "@/db/schema/emails";
import { labelsFor } from "@/lib/core/i18n/labels";
import { languageOf } from "@/lib/core/i18n/languages";
import type { MailMessage } from "./mailer";

// Mail programs know only inline styles.
const STYLES = {
  page: { margin: 0, padding: "24px 12px", background: "#f7f8fa" },
  sheet: {
    maxWidth: 520,
    margin: "0 auto",
    padding: 28,
    background: "#ffffff",
    border: "1px solid #e3e6eb",
    borderRadius: 10,
    color: "#171c28",
    font: "15px/1.55 system-ui, 'Segoe UI', Arial, sans-serif",
  },
  sender: { margin: "0 0 20px", fontSize: 18, fontWeight: 600 },
  button: {
    display: "inline-block",
    padding: "10px 18px",
    borderRadius: 6,
    background: "#2f52d0",
    color: "#ffffff",
    fontWeight: 600,
    textDecoration: "none",
  },
} satisfies Record<string, CSSProperties>;

function LetterPage({ senderName, subject, body, link, locale }: Letter): ReactNode {
  const { direction } = labelsFor(locale);
  return (
    <html lang={languageOf(locale)} dir={direction}>
      <head>
        <meta charSet="utf-8" />
        <title>{subject}</title>
      </head>
      <body style={STYLES.page}>
        <div dir={direction} style={STYLES.sheet}>
          <p style={STYLES.sender}>{senderName}</p>
          {body.split(/(?:\r?\n){2,}/).map((paragraph, index) => (
            <p key={index}>
              {paragraph
                .split(/\r?\n/)
                .flatMap((line, number) => (number > 0 ? [<br key={number} />, line] : line))}
            </p>
          ))}
          {link && (
            <p>
              <a href={link.url} style={STYLES.button}>
                {link.label}
              </a>
            </p>
          )}
        </div>
      </body>
    </html>
  );
}

function onOneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ").trim();
}

/** The same letter always gives the same message, because Resend refuses a retry whose content differs. */
export async function composeMessage(
  id: string,
  letter: Letter,
  attachments: DocumentFile[] = [],
): Promise<MailMessage> {
  // Next.js refuses a static import of this in server code.
  const { renderToStaticMarkup } = await import("react-dom/server");
  const { to, cc, replyTo, body, link } = letter;
  return {
    id,
    senderName: [...onOneLine(letter.senderName)].slice(0, 100).join(""),
    to,
    cc,
    replyTo,
    subject: onOneLine(letter.subject),
    text: link ? `${body}\n\n${link.label}: ${link.url}` : body,
    html: `<!doctype html>${renderToStaticMarkup(<LetterPage {...letter} />)}`,
    attachments,
  };
}
