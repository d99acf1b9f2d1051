/** Markup whose text is already escaped. Only this module makes any, so a user's text stays text. */
export type Xml = string & { readonly escaped: unique symbol };

export type XmlContent = Xml | false | undefined | readonly XmlContent[];

type Attributes = Record<string, string | undefined>;

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\r": "&#13;",
  "\v": "\n",
  "\f": "\n",
};

// Markup, and the characters that XML 1.0 cannot hold in any spelling.
const SPECIAL = /[&<>"]|[^\t\n\x20-\ufffd]/g;

function escape(text: string): string {
  if (text.search(SPECIAL) < 0) return text;
  const escaped = text.replace(SPECIAL, (character) => ENTITIES[character] ?? "");
  // The rules forbid an empty element, which text of nothing but control characters would leave.
  return escaped.trim() === "" ? "\ufffd" : escaped;
}

function startTag(name: string, attributes?: Attributes): string {
  let tag = `<${name}`;
  for (const key in attributes) {
    const value = attributes[key];
    if (value !== undefined) tag += ` ${key}="${escape(value)}"`;
  }
  return `${tag}>`;
}

function join(content: readonly XmlContent[]): string {
  let markup = "";
  for (const part of content) if (part) markup += typeof part === "string" ? part : join(part);
  return markup;
}

/** An element that holds text. Without text, there is no element. */
export function leaf(name: string, text: string | undefined, attributes?: Attributes): Xml | undefined {
  return text === undefined ? undefined : (`${startTag(name, attributes)}${escape(text)}</${name}>\n` as Xml);
}

/** An element that holds elements. Without any, there is none. */
export function branch(name: string, ...content: XmlContent[]): Xml | undefined {
  const markup = join(content);
  return markup === "" ? undefined : (`<${name}>\n${markup}</${name}>\n` as Xml);
}

export function xmlDocument(root: string, namespaces: Attributes, ...content: XmlContent[]): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${startTag(root, namespaces)}\n${join(content)}</${root}>\n`;
}
