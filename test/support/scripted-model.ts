/** The environment for a model command that runs `source`, with the prompt in `prompt`. */
export function scriptedModel(project, source) {
  project.write(
    '~/model.cjs',
    `const fs = require('fs'); const prompt = fs.readFileSync(0, 'utf8'); fs.appendFileSync(__dirname + '/prompts', prompt); ${source}`,
  );
  return {
    env: { SKILLWRIGHT_MODEL_COMMAND: `"${process.execPath}" "${project.at('~/model.cjs')}" "$(exit 1)"` },
  };
}

export const replying = (reply) =>
  `console.log(${JSON.stringify(`Here you are:\n\`\`\`json\n${JSON.stringify(reply)}\n\`\`\``)})`;
