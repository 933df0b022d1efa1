import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import spec from 'commonmark-spec';
import MarkdownIt from 'markdown-it';
import { anchorsIn } from '../../server/src/documents/anchors';
import { Document } from '../../server/src/documents/document';
import { plainText } from '../../server/src/documents/encoding';
import { parseMarkdown } from '../../server/src/documents/markdown';
import { lineSpans } from '../../server/src/documents/text';

/** The numbers of the examples that the scanner reads otherwise than the specification, by reason. */
const KNOWN_DIFFERENCES = {
  'A fence is a fence at any depth, since authors indent them freely.': [134],
  'Markdown within HTML is read as Markdown, since an agent sees it so.': [161, 182, 344, 524],
  'Nothing wraps into a line that looks like a tag, since prompts are divided by such lines.': [195],
};

// The examples give HTML, which has no lines and no link definitions. markdown-it supplies those.
const reference = new MarkdownIt('commonmark').disable('strip_references');
const examples = spec.tests.map(({ number, markdown, html }) => ({
  number,
  markdown: markdown.replaceAll('→', '\t'),
  html: html.replaceAll('→', '\t'),
}));

const spaced = (text) => text.replace(/\s+/g, ' ').trim();
const withChildren = (tokens) => tokens.flatMap((token) => [token, ...withChildren(token.children ?? [])]);
const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);

function specified(text) {
  const tokens = withChildren(reference.parse(text, {}));
  const ofType = (...types) => tokens.filter(({ type }) => types.includes(type));
  const lines = text.split('\n');
  // A link by reference is reported where it is defined, and an autolink never leads to a file.
  const written = ofType('link_open', 'image').filter(
    ({ meta, markup }) => !meta?.label && markup !== 'autolink',
  );
  const defined = ofType('reference_definition').map(({ map, meta }) => {
    const alone = {};
    const source = lines.slice(...map).join('\n');
    reference.parse(source.slice(source.indexOf('[')), alone);
    return alone.references[meta.label].href;
  });
  return {
    links: [...written.map((token) => token.attrGet('href') ?? token.attrGet('src')), ...defined]
      .filter(Boolean)
      .sort(),
    codeSpans: ofType('code_inline').map(({ content }) => spaced(content)),
    codeLines: ofType('code_block', 'fence')
      .flatMap(({ map }) => range(...map))
      .filter((line) => /[^\s>]/.test(lines[line])),
    fences: ofType('fence').map(({ map }) => map[0]),
    headings: ofType('heading_open').map((token) => [
      token.map[0],
      token.tag,
      spaced(tokens[tokens.indexOf(token) + 1].content),
    ]),
  };
}

function scanned(text) {
  const lines = lineSpans(text);
  const { links, codeSpans, lineKinds, fences, headings, nestedHeadings } = parseMarkdown(text, lines, 0);
  const slice = ({ start, end }) => text.slice(start, end);
  return {
    links: links.map(({ span }) => reference.normalizeLink(reference.utils.unescapeAll(slice(span)))).sort(),
    codeSpans: codeSpans.map((span) => spaced(slice(span))),
    codeLines: range(0, lines.length).filter(
      (line) => ['code', 'fence'].includes(lineKinds[line]) && /[^\s>]/.test(slice(lines[line])),
    ),
    fences: fences.map(({ firstLine }) => firstLine),
    headings: [...headings, ...nestedHeadings]
      .sort((a, b) => a.line - b.line)
      .map(({ line, level, title }) => [line, `h${level}`, spaced(title)]),
  };
}

test('markdown-it renders every example as the specification does', () => {
  const renderer = new MarkdownIt('commonmark');
  assert.equal(examples.length, 652);
  for (const { number, markdown, html } of examples)
    assert.equal(
      renderer.render(markdown),
      html.replaceAll('<blockquote>\n</', '<blockquote></'),
      `example ${number}`,
    );
});

for (const [name, lineEnd] of Object.entries({ LF: '\n', CRLF: '\r\n', CR: '\r' })) {
  test(`with ${name}, the scanner differs from the specification only where that is known`, () => {
    const differing = examples.filter(
      ({ markdown }) => !isDeepStrictEqual(scanned(markdown.replaceAll('\n', lineEnd)), specified(markdown)),
    );
    assert.deepEqual(
      differing.map(({ number }) => number),
      Object.values(KNOWN_DIFFERENCES)
        .flat()
        .sort((a, b) => a - b),
    );
  });
}

const READINGS = {
  'a label that wraps': ['See [the pay\nguide](a.md) now.', { links: ['a.md'] }],
  'a link that wraps in a quoted item': ['> - [the pay\n>   guide](\n>   a.md "Pay")', { links: ['a.md'] }],
  'a code span that wraps': ['Run `a\n[b](c.md)` or `d`.', { codeSpans: ['a [b](c.md)', 'd'], links: [] }],
  'a forgotten backtick': ['Run `a now.\nSee `b` and [c](d.md).', { codeSpans: ['b'], links: ['d.md'] }],
  'a line of a form': ['1. [Step]: name', { links: [] }],
  'two items': ['- `a [b\n- c` d](e.md)', { codeSpans: [], links: [] }],
  'two table rows': ['| ` | [a |\n| ` | b](c.md) |', { codeSpans: [], links: [] }],
  'a comment that wraps': ['Pay <!-- [a](b.md)\n[c](d.md) --> now.', { links: [] }],
  "Codi's escaped backticks": ['Run \\`a\\` now.', { codeSpans: ['a'] }],
  'a fence in an item, with code at the margin': [
    '1. Run\n   ```\na\n   ```\n[b](c.md)',
    { codeLines: [1, 2, 3], links: ['c.md'] },
  ],
  'a quoted fence within a fence': ['```\n> ```\n[a](b.md)\n```', { fences: [0], links: [] }],
  'indented text within a tag': ['<steps>\n    See [a](b.md).\n</steps>', { codeLines: [], links: ['b.md'] }],
};

for (const [name, [text, expected]] of Object.entries(READINGS)) {
  test(`reads ${name}`, () => {
    for (const lineEnd of ['\n', '\r\n']) {
      const found = scanned(text.replaceAll('\n', lineEnd));
      assert.deepEqual(found, { ...found, ...expected });
    }
  });
}

test('a heading in a quote has an anchor, but starts no section', () => {
  const document = new Document(plainText('> ## Pay\n\n## Pay\n'));
  assert.deepEqual([...anchorsIn(document).keys()], ['pay', 'pay-1']);
  assert.deepEqual(
    document.markdown.headings.map(({ line }) => line),
    [2],
  );
});
