// Reads the built types as a user's compiler does: what each entry exports, and what is wrong with that.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';

/** Their names are a vendor's, whose manual describes them. */
const VENDORS_OWN = /^Obs(Client|\w+Parameters)/;
const IS_INPUT =
  /Options$|^(ObjectAttributes|NewItem|QueuedUrl|UploadGrant|UploadCallback|ListQuery|UploadMarkers)$|Location$|^Object(Source|Target)$/;
const UNITS = /byte|millisecond|second|day|\bms\b|most|how many|count|from \d|number|port|higher/i;

function load() {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const entries = Object.entries(exports)
    .filter(([, files]) => files.import)
    .map(([path, files]) => [`partway${path.slice(1)}`, resolve(files.import.replace(/\.js$/, '.d.ts'))]);
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    { module: ts.ModuleKind.Node16, target: ts.ScriptTarget.ES2022, types: ['node'], skipLibCheck: true },
  );
  return { entries, program, checker: program.getTypeChecker() };
}

const isOurs = (node) =>
  node.getSourceFile().fileName.startsWith(`${resolve('dist').replaceAll('\\', '/')}/`);

function print(node) {
  return ts
    .createPrinter({ removeComments: true })
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^ *(#private|private .*);\n/gm, '')
    .replace(/^declare |\$\d+\b/gm, '');
}

function* descendants(node) {
  yield node;
  const children = [];
  node.forEachChild((child) => void children.push(child));
  for (const child of children) yield* descendants(child);
}

function* optionProblems(name, declaration) {
  if (!IS_INPUT.test(name) || VENDORS_OWN.test(name)) return;
  for (const option of (declaration.members ?? []).filter((member) => member.questionToken)) {
    const text = option.jsDoc?.map((doc) => doc.getText()).join() ?? '';
    const label = `${name}.${option.name.getText()}`;
    if (!/default/i.test(text)) yield `${label} does not say its default.`;
    else if (option.type?.kind === ts.SyntaxKind.NumberKeyword && !UNITS.test(text))
      yield `${label} does not say its unit.`;
  }
}

/** `snapshot` holds every exported declaration, without comments and in the order of their names. */
export function readPublicApi() {
  const { entries, program, checker } = load();
  const follow = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const exported = entries.map(([entry, file]) => [
    entry,
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .sort((left, right) => (left.name < right.name ? -1 : 1)),
  ]);
  const importable = new Set(exported.flatMap(([, symbols]) => symbols.map(follow)));
  const problems = new Set();
  const lines = [];
  for (const [entry, symbols] of exported) {
    lines.push(`// ${entry}`);
    for (const symbol of symbols) {
      for (const declaration of follow(symbol).declarations) {
        lines.push(print(declaration));
        for (const problem of optionProblems(symbol.name, declaration)) problems.add(problem);
        for (const node of [...descendants(declaration)].filter(ts.isIdentifier)) {
          const found = checker.getSymbolAtLocation(node);
          const used = found && follow(found);
          const home = used?.declarations?.[0];
          const isTopLevel = home && (ts.isSourceFile(home.parent) || ts.isVariableDeclaration(home));
          if (isTopLevel && isOurs(home) && !importable.has(used))
            problems.add(`${symbol.name} in ${entry} uses ${used.name}, which cannot be imported.`);
        }
      }
    }
    lines.push('');
  }
  return { snapshot: lines.join('\n'), problems: [...problems] };
}
