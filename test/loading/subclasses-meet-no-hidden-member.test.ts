import * as fs from 'node:fs';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import * as ts from 'typescript';
import { repository } from '../support/scratch';

// A member that exists at run time and not in the typings is a trap: a subclass can replace it without a word from
// the compiler. Members named by a symbol or with # cannot clash.

const packages = ['packages', 'plugins']
  .flatMap((parent) => fs.readdirSync(join(repository, parent)).map((name) => join(repository, parent, name)))
  .map((folder) => ({ folder, manifest: require(join(folder, 'package.json')) }))
  .filter(({ manifest }) => manifest.types && manifest.main)
  .map(({ folder, manifest }) => ({ name: manifest.name as string, types: join(folder, manifest.types) }));

const program = ts.createProgram(
  packages.map(({ types }) => types),
  { module: ts.ModuleKind.Node20, target: ts.ScriptTarget.ES2023, types: [], skipLibCheck: true },
);
const checker = program.getTypeChecker();
const namesIn = (type: ts.Type) => checker.getPropertiesOfType(type).map(({ name }) => name);

function canBeSubclassed(symbol: ts.Symbol) {
  const constructors = symbol
    .declarations!.filter(ts.isClassDeclaration)
    .flatMap(({ members }) => members.filter(ts.isConstructorDeclaration));
  return !constructors.some((each) => ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Private);
}

const classes = packages.flatMap(({ name: packageName, types }) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)!)!).flatMap((exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const type = require(packageName)[exported.name];
    if (!(symbol.flags & ts.SymbolFlags.Class) || !type || !canBeSubclassed(symbol)) return [];
    const declared = namesIn(checker.getDeclaredTypeOfSymbol(symbol));
    const isAbstract = ts.getCombinedModifierFlags(symbol.valueDeclaration!) & ts.ModifierFlags.Abstract;
    return [
      { name: exported.name, type, isAbstract, declared, declaredStatic: namesIn(checker.getTypeOfSymbol(symbol)) },
    ];
  }),
);

/** The class and its ancestors, without JavaScript's own. */
function chainOf(type): any[] {
  return String(type).includes('[native code]') ? [] : [type, ...chainOf(Object.getPrototypeOf(type))];
}

/** The fields that the class's code declares or assigns, also those that it only sets later. */
function fieldsInCodeOf(type) {
  const names: string[] = [];
  const visit = (node: ts.Node, depth: number) => {
    const hasOwnThis = ts.isClassLike(node) || ts.isObjectLiteralExpression(node) || ts.isFunctionExpression(node);
    if ((hasOwnThis && ++depth > 1) || ts.isClassStaticBlockDeclaration(node)) return;
    if (ts.isPropertyDeclaration(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static) return;
    if (ts.isPropertyDeclaration(node) && ts.isIdentifier(node.name)) names.push(node.name.text);
    if (ts.isBinaryExpression(node) && /^(\?\?|\|\|)?=$/.test(ts.tokenToString(node.operatorToken.kind)!)) {
      const { left } = node;
      const isMember = ts.isPropertyAccessExpression(left) && left.expression.kind === ts.SyntaxKind.ThisKeyword;
      if (isMember && ts.isIdentifier(left.name)) names.push(left.name.text);
    }
    ts.forEachChild(node, (child) => visit(child, depth));
  };
  visit(ts.createSourceFile('class.js', `(${type})`, ts.ScriptTarget.Latest, true), 0);
  return names;
}

/** The members of an instance, as far as one can be made without knowing the class. */
function fieldsOfInstanceOf(type) {
  for (const args of [[], [{ name: 'a' }], ['a']]) {
    try {
      return Object.getOwnPropertyNames(new (class extends type {})(...args));
    } catch {
      // It takes other arguments.
    }
  }
  return [];
}

function hiddenMembers({ type, declared, declaredStatic }) {
  const chain = chainOf(type);
  const members = [
    ...chain.flatMap((each) => [...Object.getOwnPropertyNames(each.prototype), ...fieldsInCodeOf(each)]),
    ...fieldsOfInstanceOf(type),
  ].filter((name) => name !== 'constructor' && !declared.includes(name));
  const statics = chain
    .flatMap((each) => Object.getOwnPropertyNames(each))
    .filter((name) => !['length', 'name', 'prototype', ...declaredStatic].includes(name));
  return [...new Set([...members, ...statics.map((name) => `static ${name}`)])];
}

test('every run-time member of an exported class is in its typings', () => {
  expect(classes.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['Appender', 'BatchingAppender', 'Configuration', 'Layout', 'HttpAppender']),
  );
  const found = classes.map((each) => [each.name, hiddenMembers(each).join(', ')]).filter(([, hidden]) => hidden);
  expect(Object.fromEntries(found)).toEqual({});
});

test('no abstract class reads `options` after its constructor, since a subclass may have assigned it', () => {
  const readsLater = (type) => {
    const { constructor, ...members } = Object.getOwnPropertyDescriptors(type.prototype);
    const privateMethods = String(type).match(/^(\s*)(?:async |get )?#\w+\(.*\{$[^]*?^\1\}/gm) ?? [];
    const code = [...Object.values<any>(members).map(({ value, get }) => value ?? get), ...privateMethods];
    return code.some((each) => /this\.options\b/.test(String(each)));
  };
  const bases = classes.filter(({ isAbstract }) => isAbstract).flatMap(({ type }) => chainOf(type));
  expect([...new Set(bases.filter(readsLater).map(({ name }) => name))]).toEqual([]);
});

test('the comparison finds each kind of hidden member', () => {
  const type = compileFunction(`return class extends class { inherited() {} } {
    static count = 0; field; shown; #own;
    constructor() { super(); Object.assign(this, { assigned: 1 }); }
    get getter() { return (this.later ??= 1); } }`)();
  expect(hiddenMembers({ type, declared: ['shown'], declaredStatic: [] }).sort()).toEqual([
    'assigned',
    'field',
    'getter',
    'inherited',
    'later',
    'static count',
  ]);
});
