import { type PdfFile, pdfReference, pdfText } from "./pdf-file";
import type { TagRole } from "./react-pdf";

/** An element of a tagged PDF's structure. It enters the file when something inside it is first painted. */
export interface Tag {
  role: string;
  parent: Tag | undefined;
  alt?: string;
  /** What it says, where that is not the order in which it is painted. */
  actualText?: string;
  /** As PDF source. */
  attributes?: string;
}

export function tagFor(role: TagRole, parent: Tag): Tag {
  if (role === "ColumnHeader") return { role: "TH", parent, attributes: "/O/Table/Scope/Column" };
  if (role === "RowHeader") return { role: "TH", parent, attributes: "/O/Table/Scope/Row" };
  return { role, parent };
}

interface StructureElement {
  object: number;
  parent: number;
  /** The page of its first content, or 0. */
  page: number;
  /** As PDF source. */
  children: string;
}

/** Records what each painted thing means, so the reading order is the order of painting. */
export class StructureTree {
  private readonly root: number;
  private readonly elements = new Map<Tag, StructureElement>();
  /** Leads back from each page's content and from each link to its element. */
  private readonly parentTree: string[] = [];
  private topLevel = "";
  private page = { object: 0, owners: "", count: 0 };

  constructor(private readonly file: PdfFile) {
    this.root = file.reserve();
  }

  startPage(object: number): void {
    this.page = { object, owners: "", count: 0 };
  }

  /** Returns the page's `StructParents`. */
  endPage(): number {
    return this.parentTree.push(this.file.addPacked(`[${this.page.owners}]`)) - 1;
  }

  /** Gives the tag the next content of the page, and returns the operator that begins it. */
  beginContent(tag: Tag): string {
    const { page } = this;
    const element = this.elementOf(tag);
    const id = page.count++;
    element.page ||= page.object;
    element.children +=
      element.page === page.object ? `${id} ` : `<</Type/MCR/Pg ${page.object} 0 R/MCID ${id}>>`;
    page.owners += `${element.object} 0 R `;
    return `/${tag.role}<</MCID ${id}>>BDC`;
  }

  /** Gives the tag an annotation, and returns its `StructParent`. */
  addAnnotation(tag: Tag, annotation: number): number {
    const element = this.elementOf(tag);
    element.children += `<</Type/OBJR/Pg ${this.page.object} 0 R/Obj ${annotation} 0 R>>`;
    return this.parentTree.push(pdfReference(element.object)) - 1;
  }

  /** Also keeps an empty cell in its row. */
  elementOf(tag: Tag): StructureElement {
    let element = this.elements.get(tag);
    if (!element) {
      const parent = tag.parent && this.elementOf(tag.parent);
      element = { object: this.file.reserve(), parent: parent?.object ?? this.root, page: 0, children: "" };
      this.elements.set(tag, element);
      if (parent) parent.children += `${element.object} 0 R `;
      else this.topLevel += `${element.object} 0 R `;
    }
    return element;
  }

  /** Returns a reference to its root. */
  write(): string {
    this.elements.forEach(({ object, parent, page, children }, { role, alt, actualText, attributes }) => {
      let source = `<</S/${role}/P ${parent} 0 R/K[${children}]`;
      if (page) source += `/Pg ${page} 0 R`;
      if (attributes) source += `/A<<${attributes}>>`;
      if (alt) source += `/Alt${pdfText(alt)}`;
      if (actualText) source += `/ActualText${pdfText(actualText)}`;
      this.file.addPacked(`${source}>>`, object);
    });
    const owners = this.parentTree.map((owner, key) => `${key} ${owner}`).join(" ");
    const root = {
      Type: "/StructTreeRoot",
      K: `[${this.topLevel}]`,
      ParentTree: this.file.addPacked(`<</Nums[${owners}]>>`),
      ParentTreeNextKey: this.parentTree.length,
    };
    return this.file.add(root, this.root);
  }
}
