import { posix } from "node:path";
import { XMLParser } from "fast-xml-parser";
import { unpack } from "./unpack";

export type Element = { $?: Record<string, string>; "#text"?: string } & { [child: string]: unknown };

const parser = new XMLParser({
  ignoreAttributes: false,
  attributesGroupName: "$",
  attributeNamePrefix: "",
  removeNSPrefix: true,
  alwaysCreateTextNode: true,
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
});

export function find(element: Element | undefined, ...path: string[]): Element[] {
  return path.reduce<Element[]>(
    (found, name) => found.flatMap((parent) => [parent[name] ?? []].flat() as Element[]),
    element ? [element] : [],
  );
}

/** An XML file of the zip. Programs put these in different places, so each is found by a link from another. */
export interface Part {
  content: Element;
  /** By the link's id, or the last word of its type. A missing part is empty. */
  follow(link: string | undefined): Part;
}

export function openPackage(bytes: Buffer): Part {
  const files = unpack(bytes);

  /** A file is given only once, so that links cannot multiply the work. */
  function take(path: string): Element {
    const key = path.slice(1).toLowerCase();
    const xml = files.get(key) ?? "";
    files.delete(key);
    return parser.parse(xml) as Element;
  }

  function partAt(path: string): Part {
    const { dir, base } = posix.parse(path);
    const targets = new Map<string | undefined, string | undefined>();
    for (const { $ } of find(
      take(posix.join(dir, "_rels", `${base}.rels`)),
      "Relationships",
      "Relationship",
    )) {
      targets.set($?.Id, $?.Target).set($?.Type?.split("/").at(-1), $?.Target);
    }
    return { content: take(path), follow: (link) => partAt(posix.resolve(dir, targets.get(link) ?? "")) };
  }
  return partAt("/");
}
