import { XMLParser } from 'fast-xml-parser';
import { ServiceError } from '../errors';

export type XmlValue = string | number | boolean | undefined | XmlFields | XmlValue[];
/** An array repeats its element, `undefined` leaves it out, and a name that begins `@` is an attribute. */
export interface XmlFields {
  [name: string]: XmlValue;
}

const NAMESPACE = 'http://s3.amazonaws.com/doc/2006-03-01/';
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const ESCAPES = new Map(Object.entries(ENTITIES).map(([name, character]) => [character, `&${name};`]));

function escapeText(text: string): string {
  return text.replace(
    /[&<>"]|[^ -\uffff]/g,
    (character) => ESCAPES.get(character) ?? `&#x${character.charCodeAt(0).toString(16)};`,
  );
}

function unescapeText(text: string): string {
  return text.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g,
    (_, name?: string, code?: string) => {
      if (name) return ENTITIES[name] as string;
      const codePoint = Number(`0${code}`);
      if (codePoint > 0x10ffff) throw malformedXml();
      return String.fromCodePoint(codePoint);
    },
  );
}

function render(name: string, value: XmlValue): string {
  if (value === undefined) return '';
  if (Array.isArray(value)) return value.map((item) => render(name, item)).join('');
  if (typeof value !== 'object') return `<${name}>${escapeText(String(value))}</${name}>`;
  let attributes = '';
  let content = '';
  for (const [field, inner] of Object.entries(value)) {
    if (field.startsWith('@')) attributes += ` ${field.slice(1)}="${escapeText(String(inner))}"`;
    else if (field === '#text') content += escapeText(String(inner));
    else content += render(field, inner);
  }
  return `<${name}${attributes}>${content}</${name}>`;
}

export function renderXml(root: string, fields: XmlFields): string {
  const content = root === 'Error' ? fields : { '@xmlns': NAMESPACE, ...fields };
  return `<?xml version="1.0" encoding="UTF-8"?>\n${render(root, content)}`;
}

export function malformedXml(): ServiceError {
  return new ServiceError('MalformedXML', 'The XML is not well formed or does not fit the schema.');
}

export class XmlElement {
  constructor(private readonly node: unknown) {}

  children(name: string): XmlElement[] {
    return this.nodes(name).map((node) => new XmlElement(node));
  }

  text(name: string): string | undefined {
    const [node] = this.nodes(name);
    if (node === undefined) return undefined;
    if (typeof node !== 'string') throw malformedXml();
    return unescapeText(node);
  }

  requiredText(name: string): string {
    const text = this.text(name);
    if (text === undefined) throw malformedXml();
    return text;
  }

  private nodes(name: string): unknown[] {
    if (typeof this.node !== 'object' || this.node === null) return [];
    const found = (this.node as Record<string, unknown>)[name];
    return found === undefined ? [] : [found].flat();
  }
}

// Keys keep their blanks and digits stay text. Entities are decoded above, so a DOCTYPE cannot add any.
const parser = new XMLParser({ parseTagValue: false, trimValues: false, processEntities: false });

export function parseXml(text: string, root: string): XmlElement {
  let document: unknown;
  try {
    document = parser.parse(text, true);
  } catch {
    throw malformedXml();
  }
  const [element] = new XmlElement(document).children(root);
  if (!element) throw malformedXml();
  return element;
}
