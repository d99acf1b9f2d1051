import { XMLParser } from "fast-xml-parser";

const parser = new XMLParser({
  removeNSPrefix: true,
  parseTagValue: false,
  trimValues: false,
  htmlEntities: true,
  ignoreAttributes: false,
  alwaysCreateTextNode: true,
  isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
});

function descendants(node, name) {
  return Object.entries(node)
    .filter(([, children]) => Array.isArray(children))
    .flatMap(([key, children]) =>
      key === name ? children : children.flatMap((child) => descendants(child, name)),
    );
}

function wrap(node) {
  const find = (path) => {
    const [first, ...steps] = path.split("/");
    const start = first === "." ? [node] : descendants(node, first);
    return steps.reduce((nodes, step) => nodes.flatMap((parent) => parent[step] ?? []), start);
  };
  const texts = (path, attribute) => find(path).map((found) => found[attribute ? `@_${attribute}` : "#text"]);
  return { all: (path) => find(path).map(wrap), texts, text: (path, attribute) => texts(path, attribute)[0] };
}

/** Paths are like "Price/PriceAmount", which may start at any depth, or "./ID", which starts here. */
export function readXml(bytes) {
  return wrap(parser.parse(Buffer.from(bytes).toString()));
}
