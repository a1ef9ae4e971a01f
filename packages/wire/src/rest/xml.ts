const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
/** No store's reply goes deeper than five. */
const DEEPEST = 32;
const TAG = /<(\/?)([^\s<>/!?]+)(?:\s[^<>]*|\/)?>/y;
const CDATA = '<![CDATA[';
/** How each kind of markup that is no tag begins and ends. A DOCTYPE is passed over, so it can define no entity. */
const NOT_TAGS = [
  [CDATA, ']]>'],
  ['<!--', '-->'],
  ['<?', '?>'],
  ['<!', '>'],
] as const;

/** An element, without its attributes. */
export class XmlElement {
  readonly children: XmlElement[] = [];
  content = '';

  constructor(readonly name = '') {}

  /** A child's text, exactly as written: keys may begin or end with spaces, and look like numbers. */
  text(name: string): string | undefined {
    for (const child of this.children)
      if (child.name === name) return child.children.length === 0 ? child.content : undefined;
    return undefined;
  }

  elements(name: string): XmlElement[] {
    return this.children.filter((child) => child.name === name);
  }
}

function unescapeXml(text: string): string {
  if (!text.includes('&')) return text;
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

/** Where the markup at `start` ends, or -1 if it does not. */
function passOver(text: string, start: number, parent: XmlElement): number {
  const [opening, closing] = NOT_TAGS.find(([opening]) => text.startsWith(opening, start)) ?? [];
  if (!opening || !closing) return -1;
  const end = text.indexOf(closing, start + opening.length);
  if (end < 0) return -1;
  if (opening === CDATA) parent.content += text.slice(start + opening.length, end);
  return end + closing.length;
}

/**
 * The root element, or `undefined` for text that is not one whole document. It is our own because
 * fast-xml-parser takes five times the CPU for a listing, and forgives a document that was cut off.
 */
export function parseXml(text: string): XmlElement | undefined {
  const document = new XmlElement();
  const above: XmlElement[] = [];
  let current = document;
  for (let position = 0; position >= 0 && above.length <= DEEPEST; ) {
    const start = text.indexOf('<', position);
    if (start < 0)
      return current === document && document.children.length === 1 ? document.children[0] : undefined;
    if (start > position) current.content += unescapeXml(text.slice(position, start));
    TAG.lastIndex = start;
    const tag = TAG.exec(text);
    position = tag ? TAG.lastIndex : passOver(text, start, current);
    if (!tag) continue;
    if (tag[1]) {
      if (tag[2] !== current.name) return undefined;
      current = above.pop() ?? document;
      continue;
    }
    const element = new XmlElement(tag[2]);
    current.children.push(element);
    if (text[position - 2] === '/') continue;
    above.push(current);
    current = element;
  }
  return undefined;
}
