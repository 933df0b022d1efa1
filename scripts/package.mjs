import { createVSIX } from '@vscode/vsce';

await createVSIX({
  packagePath: 'skillwright.vsix',
  // Everything that runs is in the bundles.
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
