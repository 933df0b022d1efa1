import { createVSIX } from '@vscode/vsce';

await createVSIX({
  packagePath: 'skillwright.vsix',
  // The main README's pictures and links need a repository URL, and there is none.
  readmePath: 'docs/extension.md',
  // Everything that runs is in the bundles.
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
