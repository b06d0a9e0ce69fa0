// The URL of a webhook or of a cluster may hold a password, so it is never repeated.

const SECRET_FLAGS = ['--notify', '--cluster'];

/** For a command line that is shown. */
export function withoutSecrets(args: string[]): string[] {
  return args.map((arg, index) => {
    const [flag] = arg.split('=');
    if (SECRET_FLAGS.includes(args[index - 1])) return 'URL';
    return SECRET_FLAGS.includes(flag) && flag !== arg ? `${flag}=URL` : arg;
  });
}

/** For the flag parser's messages, which quote what they could not use. */
export function withoutUrls(message: string, args: string[]): string {
  const urls = args.flatMap((arg) => /(?:https?|rediss?):.*/is.exec(arg) ?? []);
  return urls.reduce((text, url) => text.replaceAll(url, 'URL'), message);
}

/** For any other error, in case a cluster's URL was taken for a field or a file. */
export function withoutCredentials(message: string, args: string[]): string {
  return withoutUrls(
    message,
    args.filter((arg) => /rediss?:\/\/.*@/is.test(arg)),
  );
}

export const isClusterUrl = (text: string) => /^rediss?:\/\//i.test(text);
