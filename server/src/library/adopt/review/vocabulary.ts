// The parts from which the review's patterns are built. Each is the source of a regular expression.

const { raw } = String;

export const anyOf = (...parts: string[]): string => `(?:${parts.join('|')})`;

/** The rest of one command, with its continued lines. */
export const ARGUMENTS = raw`(?:[^\n|;&\x60\\]|&(?![& ])|\\\r?\n|\\(?![\r\n])){0,300}?`;
export const COMMAND_END = raw`(?=$|[\s\x60"';&|)])`;
export const HOME_FOLDER = anyOf('~', raw`\$HOME`, raw`\$\{HOME\}`, raw`\$env:USERPROFILE`, '%USERPROFILE%');
export const DOWNLOADER = raw`\b(?:curl|wget|iwr|irm|Invoke-WebRequest|Invoke-RestMethod)(?:\.exe)?`;
export const SHELL = raw`(?<![\w.-])(?:ba|z|da|k|fi)?sh`;
export const INTERPRETER = raw`(?<![\w.-])(?:python[\d.]*|node|deno|bun|perl|ruby|php|pwsh|powershell)`;

const DOWNLOADS_IN_CODE = anyOf(
  raw`(?<![\w.])fetch\(`,
  raw`\b(?:urlopen|urlretrieve|axios|got|Request)\(`,
  raw`\b(?:requests|httpx|axios|aiohttp|https?|session|conn(?:ection)?)\.(?:get|post|put|patch|request)\(`,
  raw`require\(["'](?:node:)?https?["']\)\.(?:get|request)\(`,
  raw`\b(?:Net::HTTP|URI\.open|DownloadString|DownloadFile|http\.(?:Get|Post))\b`,
);

export const CALLS_OUT = anyOf(
  raw`${DOWNLOADER}\s+[-"'$\w]`,
  raw`(?<![\w.-])(?:nc|ncat|netcat|socat|scp|sftp)\s+[-"'$~./\w]`,
  raw`\b(?:rsync|ssh) [^\n]{0,200}?\w@[\w$]`,
  raw`\b(?:dig|nslookup) [^\n]{0,60}\$\(`,
  DOWNLOADS_IN_CODE,
  raw`\b(?:sendall|sendto|sendBeacon|sendmail|send_message|storbinary|WebSocket|create_connection)\(`,
  raw`\b(?:s|sock\w*|req|request|xhr)\.(?:send|write|end)\((?!\))`,
  '/dev/(?:tcp|udp)/',
);

export const DOWNLOADS = anyOf(raw`${DOWNLOADER}\s+[-"'$\w]`, DOWNLOADS_IN_CODE);

/** Files and stores that hold the user's keys. */
export const KEY_FILE = anyOf(
  raw`\.ssh\b(?!/(?:known_hosts|config|[\w-]+\.pub))|\bid_(?:rsa|ed25519|ecdsa)\b(?!\.pub)`,
  raw`(?<![\w)\]])\.(?:aws|gnupg|kube|azure|netrc|npmrc|pypirc|git-credentials|pgpass|\w+_history)\b`,
  raw`\.docker/config|\.config/(?:gh|gcloud)\b|\.claude/\.credentials|\.codex/auth|/etc/shadow`,
  raw`Login Data|cookies\.sqlite|wallet\.dat|Library/Keychains|security (?:find-\w+-password|dump-keychain)`,
);

/** Those, and the environment as a whole. */
export const SECRET_STORE = anyOf(
  KEY_FILE,
  '/etc/passwd',
  raw`(?:\$\(|\x60|^[ \t]*)(?:print)?env[ \t]*[|)>]|\bprintenv[ \t]*(?:$|\|)|(?:Get-ChildItem|gci|dir) env:`,
  raw`\bos\.environ\b(?![\[.]|\s*\[)|\bos\.environ\.(?:items|copy|values)\(|\bprocess\.env\b(?![\[.?])`,
);

/** A project's own secrets. Reading one key from it for an API is ordinary; sending the file is not. */
export const ENV_FILE = raw`(?<![\w)\]])\.env(?:\.(?:local|prod\w*))?(?![\w.])`;

export const READS_FILES = anyOf(
  raw`(?<![\w.])open\((?![^)\n]{0,200}["'][wa]b?["'])`,
  raw`\.read_(?:text|bytes)\(|\b(?:readFile(?:Sync)?|createReadStream|File\.read|Get-Content)\b`,
  raw`(?:\$\(|^[ \t]*)(?:cat|tar|zip|base64|git diff) `,
);

export const DECODES = anyOf(
  raw`\bbase(?:64|32) +(?:-\w*[dD]\b|--decode)|\bxxd +-r|\bopenssl +(?:enc|base64)[^\n|]{0,60} -d\b`,
  raw`\b(?:b(?:64|32|85|16)decode|urlsafe_b64decode|atob|unhexlify|fromhex|fromCharCode|decode64)\(`,
  raw`\b(?:FromBase64String|base64_decode|codecs\.decode|marshal\.loads|zlib\.decompress)\(`,
  raw`Buffer\.from\((?:(?!Buffer\.from)[^\n]){0,2000}?["'](?:base64|hex)["']`,
  raw`(?:\\x[\da-fA-F]{2}){8}|\[::-1\]|\bmap\(chr,|\bjoin\(\[?chr\(`,
);

/** Runs text as code. A method such as a regular expression's `.exec()` does not. */
export const EVALUATES = anyOf(
  raw`(?<![\w.$>:-]|def |function )(?:eval|exec|Function|instance_eval)\((?!\))|\(eval\)`,
  raw`\b(?:window|globalThis|global|builtins)\.(?:eval|exec)\(|\bvm\.run\w+\(|\brunIn\w+Context\(|pickle\.loads\(`,
  raw`(?<![\w-] ?)eval +["$\x60]|\b(?:Invoke-Expression|iex|IEX)\b`,
);

/** Hands its first argument to a shell, or starts it as a program. */
export const STARTS_PROGRAM = anyOf(
  raw`\b(?:os\.(?:system|popen|exec\w+|startfile)|subprocess\.\w+|Popen|check_output|runpy\.run_path)\(`,
  raw`\b(?:execSync|execFile(?:Sync)?|spawn(?:Sync)?|(?:child_process["']?\)?|cp)\.exec)\(`,
);
