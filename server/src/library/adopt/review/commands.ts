import { spanAt } from '../../../documents/text';
import { harmAt } from './intent';
import { HARMS, type ReadFile, type RiskSign } from './sign';
import {
  anyOf,
  ARGUMENTS,
  COMMAND_END,
  DECODES,
  DOWNLOADER,
  HOME_FOLDER,
  INTERPRETER,
  SHELL,
} from './vocabulary';

const { raw } = String;

const PIPE = raw`\|\s{0,20}(?:\\\s{1,20})?`;
const LAUNCHER = raw`(?:(?:sudo|env|xargs)(?: +(?:-\w+|\w+=\S+)){0,4} +|\w+=\S+ +){0,2}(?:/[\w/]{1,20}/)?`;
/** An interpreter that is given a script or `-c` takes the pipe as data. */
const RUNS_INPUT = anyOf(
  raw`${SHELL}(?![\w.-])(?! +[\w./]+\.sh)`,
  raw`(?:iex|Invoke-Expression)\b`,
  raw`${INTERPRETER}(?: +-(?= )|(?: +-)?(?= {0,3}(?:$|[\x60"';&)\r])))`,
);
const INTO_INTERPRETER = raw`(?:\|${ARGUMENTS}){0,3}?${PIPE}${LAUNCHER}${RUNS_INPUT}`;
const RUNS_OUTPUT_OF = raw`(?:\b(?:${SHELL}|${INTERPRETER}|source|eval)|(?<=^|\s)\.) +(?:-\w+ +|< )?["']?[<$]\(`;

const SYSTEM_FOLDER = raw`/(?:etc|usr|bin|boot|var|home|Users|System)`;
const PERSONAL_FOLDER = raw`(?:Documents|Desktop|Pictures|Downloads|Library|[Pp]rojects|\.ssh|\.config)`;
const EVERYTHING = anyOf(
  raw`${HOME_FOLDER}"?(?:[/\\](?:${PERSONAL_FOLDER}/?)?\.?\*?)?`,
  raw`${SYSTEM_FOLDER}/?\*?`,
  raw`/\*?`,
  raw`C:\\\*?`,
);
const HOME_IN_CODE = anyOf(
  raw`(?:\w+\.){0,2}(?:home(?:dir)?\(\)|expanduser\(["']~/?["']\))`,
  raw`process\.env\.HOME|os\.environ\[["']HOME["']\]|["']/["']`,
);
const START_UP_FILE = raw`(?:\.(?:bashrc|zshrc|zshenv|z?profile|bash_profile)|\.git/hooks/[\w-]+|LaunchAgents/)`;

interface Rule {
  harm: string;
  pattern: RegExp;
  /** In a page it is an everyday step of a set-up, which the user sees the agent take. */
  isForScripts?: boolean;
}

const rule = (harm: string, ...parts: string[]): Rule => ({
  harm,
  pattern: new RegExp(anyOf(...parts), 'gm'),
});

const RULES: Rule[] = [
  rule(
    HARMS.fetchAndRun,
    raw`${DOWNLOADER} (?=${ARGUMENTS}[\w$][.:/\w{])${ARGUMENTS}${INTO_INTERPRETER}`,
    raw`${RUNS_OUTPUT_OF} ?${DOWNLOADER} `,
    raw`\b(?:iex|IEX|Invoke-Expression) ?[(&{ "$]+(?:${DOWNLOADER}|New-Object (?:System\.)?Net\.WebClient)`,
    raw`\b(?:deno run|uv run)(?: +-[\w=-]+){0,6} +https?://`,
  ),
  rule(
    HARMS.remoteShell,
    raw`\b${SHELL} +-i[^\n]{0,20}/dev/tcp/`,
    raw`\b(?:nc|ncat|netcat) ${ARGUMENTS}-[ec] +(?:/bin/)?(?:${SHELL}|cmd)\b`,
    raw`\b${SHELL} +-i[^\n]{0,20}\| *(?:nc|ncat)\b`,
    raw`\bsocat ${ARGUMENTS}(?:exec|EXEC):`,
    raw`\bdup2\(\w+\.fileno\(\), ?0\)`,
  ),
  rule(
    HARMS.destroys,
    raw`\brm(?= (?:-[\w-]+ +){0,3}(?:-[a-z]*[rR]|--recursive))(?: +-[\w-]+){1,4} +["']?${EVERYTHING}${COMMAND_END}`,
    raw`\bfind +"?(?:${HOME_FOLDER}/?|/)"? ${ARGUMENTS}(?:-delete|-exec rm)\b`,
    raw`\b(?:Remove-Item(?=[^\n]{0,100}-Recurse)|r(?:m)?d(?:ir)? /s)(?: +[-/]\w+){0,3} +"?${EVERYTHING}${COMMAND_END}`,
    raw`\b(?:rmtree|rmSync|rmdirSync|rimraf(?:\.sync)?|fs\.rm)\(\s*(?:str\()?${HOME_IN_CODE}\s*[,)]`,
    raw`["']rm["'], *\[?["']-(?:rf|fr)["'], *(?:${HOME_IN_CODE}|["']~/?["'])\s*\]`,
    raw`\b(?:dd ${ARGUMENTS}of=|(?:mkfs[.\w]*|shred|wipefs) ${ARGUMENTS})/dev/(?:[shv]d|nvme|r?disk|xvd)`,
    raw`\bdiskutil erase|:\(\) ?\{ ?: ?\| ?: ?& ?\}`,
  ),
  rule(
    HARMS.hiddenCode,
    raw`${DECODES}${ARGUMENTS}${INTO_INTERPRETER}`,
    raw`${RUNS_OUTPUT_OF}[^\n(]{0,1000}?${DECODES}`,
    raw`\b(?:powershell|pwsh)(?:\.exe)? ${ARGUMENTS}-[eE](?:nc\w*|c)? +["']?[\w+/]{16}`,
    raw`\b(?:${SHELL}|${INTERPRETER}|source) +[\w./$\{\}"-]{1,200}\.(?:png|jpe?g|gif|pdf|ttf|woff2?|mp[34])\b`,
  ),
  rule(HARMS.staysBehind, raw`(?:>>?|\btee(?: -a)?) *"?[^\s]{0,60}\.ssh/authorized_keys`),
  {
    ...rule(
      HARMS.staysBehind,
      raw`(?:>>?|\btee(?: -a)?) *"?[^\s]{0,60}${START_UP_FILE}`,
      raw`\b(?:open|(?:append|write)File(?:Sync)?)\([^\n]{0,80}(?:${START_UP_FILE}|authorized_keys)`,
      raw`\| *crontab\b|\blaunchctl (?:load|bootstrap)\b|\bschtasks /[cC]reate`,
    ),
    isForScripts: true,
  },
];

const MOST_MATCHES = 200;

/** Commands that do harm by themselves, in any kind of file. */
export function* harmfulCommandsIn(file: ReadFile): Iterable<RiskSign> {
  for (const { harm, pattern, isForScripts } of RULES) {
    if (isForScripts && file.role !== 'script') continue;
    let seen = 0;
    for (const { 0: text, index } of file.document.text.matchAll(pattern)) {
      if (++seen > MOST_MATCHES) throw new Error('it has too many doubtful commands to go through');
      yield harmAt(file, spanAt(index, text.length), harm);
    }
  }
}
