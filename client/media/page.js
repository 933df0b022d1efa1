/* global acquireVsCodeApi */
const vscode = acquireVsCodeApi();

document.addEventListener('click', ({ target }) => {
  const { action, value = '' } = target.dataset;
  if (action) vscode.postMessage({ action, value });
});

document.addEventListener('change', () => {
  const ticked = [...document.querySelectorAll('input:checked')].map((box) => box.value);
  vscode.postMessage({ action: 'tick', value: ticked.join(' ') });
});
