/** How an agent is started as a plain model: in an empty folder, with the prompt on stdin, and with its tools off. */
export interface AsModel {
  program: string;
  /** `{folder}` stands for that folder. */
  args: readonly string[];
  variables?: Readonly<Record<string, string>>;
  /** To be written into the folder. */
  files?: Readonly<Record<string, string>>;
  /** A sign that would make the agent attach a file, and how to write it so that it does not. */
  escape?: readonly [sign: string, written: string];
  /** For an agent that starts the MCP servers in the user's settings unless it is told to ignore all of them. */
  userSettings?: {
    /** A TOML file: in the folder that this variable names, or else at this path in the home folder. */
    variable: string;
    path: string;
    ignoreArg: string;
    /** With one of these keys, the settings say where prompts go, and so must be kept. */
    providerKeys: readonly string[];
    serversKey: string;
    /** `{name}` stands for a server. */
    silenceArgs: readonly string[];
  };
}

export const SYSTEM_PROMPT = 'You answer one question in the form that it asks for. You have no tools.';
