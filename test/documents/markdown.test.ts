import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { Document } from '../../server/src/documents/document';
import { decode, encode, plainText } from '../../server/src/documents/encoding';

const BLOCKS = [
  '# Title',
  '## With [a link](h.md) ##',
  'Underlined\n----------',
  'Text with [one](a.md) and ![two](b.png "title").',
  'Code `[not](c.md)` and ``a ` b`` here.',
  '[`code` label](d.md) and \\[escaped](e.md).',
  '[![badge](f.svg)](g(1).md)',
  '- item [x](i.md)\n- other\n  continued [y](j.md)',
  '1. step\n\n   ```sh\n   [no](k.md)\n   ```',
  '```\n# not a heading\n[no](l.md)\n```',
  '~~~~\n```\n~~~~',
  '> quoted [z](m.md)',
  '<!--\n[no](n.md)\n-->',
];

test('finds the headings and links that markdown-it finds', () => {
  const reference = new MarkdownIt({ html: true });
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...BLOCKS)), fc.constantFrom('\n', '\r\n'), (blocks, lineEnd) => {
      const text = blocks.join('\n\n').replaceAll('\n', lineEnd);
      const tokens = reference.parse(text, {});
      const { headings, links } = new Document(plainText(text)).markdown;
      const targets = tokens
        .flatMap((token) => token.children ?? [])
        .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? []);
      assert.deepEqual(links.map(({ span }) => text.slice(span.start, span.end)).sort(), targets.sort());
      assert.deepEqual(
        headings.map(({ line }) => line),
        tokens.filter(({ type }) => type === 'heading_open').map(({ map }) => map[0]),
      );
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('bytes that can be decoded for certain are encoded back unchanged', () => {
  fc.assert(
    fc.property(
      fc.uint8Array(),
      fc.constantFrom([], [0xff, 0xfe], [0xfe, 0xff], [0xef, 0xbb, 0xbf]),
      (rest, mark) => {
        const bytes = Buffer.from([...mark, ...rest]);
        const decoded = decode(bytes);
        return decoded.encoding === 'unknown' || bytes.equals(encode(decoded));
      },
    ),
    { seed: 2, numRuns: 1000 },
  );
});

test('frontmatter reads the same however the file is saved', () => {
  const text = '---\nname: pay\ndescription: >\n  Zwölf\n  wages\n---\nBody\n';
  const forms = [text, `\ufeff${text}`, text.replaceAll('\n', '\r\n'), text.replaceAll('\n', '\r')].map(
    (form) => Buffer.from(form),
  );
  for (const bytes of [
    ...forms,
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(text, 'utf16le').swap16(),
  ]) {
    const document = new Document(decode(bytes));
    assert.equal(document.frontmatter.text('description'), 'Zwölf wages');
    assert.equal(document.body.trim(), 'Body');
  }
});
