import type { XMLParser } from 'fast-xml-parser';

/** As the parser gives them: `{ name: children }` for an element, and `{ '#text': text }` for text. */
type XmlNode = Record<string, unknown>;

const TEXT = '#text';

/** An element's children by name. */
export class XmlElement {
  constructor(private readonly children: XmlNode[] = []) {}

  /** Exactly as written: keys may begin or end with spaces, and look like numbers. */
  text(name: string): string | undefined {
    const inside = this.children.find((child) => Object.hasOwn(child, name))?.[name] as XmlNode[] | undefined;
    if (!inside?.every((node) => TEXT in node)) return undefined;
    const text = inside.map((node) => node[TEXT]).join('');
    return text.includes('&') ? unescapeXml(text) : text;
  }

  elements(name: string): XmlElement[] {
    return this.children
      .filter((child) => Object.hasOwn(child, name))
      .map((child) => new XmlElement(child[name] as XmlNode[]));
  }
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
        // These two spare it a third of its work, which counts in a long listing.
        preserveOrder: true,
        jPath: false,
      }),
  );
  const loaded = await parser;
  const document = text.trim();
  try {
    const top = (loaded.parse(document) as XmlNode[]).find((node) => !(TEXT in node));
    const [name, children] = (Object.entries(top ?? {})[0] ?? []) as [string?, XmlNode[]?];
    // The parser forgives a document that was cut off.
    const isWhole = document.endsWith(`</${name}>`) || (children?.length === 0 && document.endsWith('/>'));
    return name !== undefined && isWhole ? { name, root: new XmlElement(children) } : undefined;
  } catch {
    return undefined;
  }
}
