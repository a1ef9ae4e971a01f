import type { XMLParser } from 'fast-xml-parser';

/** An element's children by name. */
export class XmlElement {
  constructor(private readonly children: Record<string, unknown>) {}

  /** Exactly as written: keys may begin or end with spaces, and look like numbers. */
  text(name: string): string | undefined {
    const [child] = this.all(name);
    return typeof child === 'string' ? unescapeXml(child) : undefined;
  }

  elements(name: string): XmlElement[] {
    return this.all(name).map(asElement);
  }

  private all(name: string): unknown[] {
    return Object.hasOwn(this.children, name) ? [this.children[name]].flat() : [];
  }
}

function asElement(node: unknown): XmlElement {
  return new XmlElement(typeof node === 'object' && node !== null ? (node as Record<string, unknown>) : {});
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function unescapeXml(text: string): string {
  return text.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(\d{1,7})|#x([0-9a-fA-F]{1,6}));/g,
    (whole, name?: string, decimal?: string, hex?: string) => {
      const point = decimal ? Number(decimal) : Number.parseInt(hex ?? '', 16);
      return name ? (ENTITIES[name] ?? whole) : point <= 0x10ffff ? String.fromCodePoint(point) : whole;
    },
  );
}

export function xmlTag(name: string, text: string | number): string {
  return `<${name}>${String(text).replace(/[&<>\r]/g, (character) => `&#${character.charCodeAt(0)};`)}</${name}>`;
}

let parser: Promise<XMLParser> | undefined;

/** The root element, or `undefined` for text that is not a whole XML document. */
export async function parseXml(text: string): Promise<{ name: string; root: XmlElement } | undefined> {
  // Loaded late because a plain download never needs it. Entities are left to us, so no DOCTYPE can define any.
  parser ??= import('fast-xml-parser').then(
    ({ XMLParser }) =>
      new XMLParser({
        parseTagValue: false,
        trimValues: false,
        processEntities: false,
        ignoreDeclaration: true,
        ignorePiTags: true,
      }),
  );
  const loaded = await parser;
  const document = text.trim();
  try {
    const [name, root] =
      Object.entries(loaded.parse(document) as object).find(([key]) => key !== '#text') ?? [];
    // The parser forgives a document that was cut off.
    const isWhole = document.endsWith(`</${name}>`) || (root === '' && document.endsWith('/>'));
    return name !== undefined && isWhole ? { name, root: asElement(root) } : undefined;
  } catch {
    return undefined;
  }
}
