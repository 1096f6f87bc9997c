const UNIX = `_ PATH USER LOGNAME HOME HOSTNAME SHELL SHLVL PWD OLDPWD LANG LANGUAGE TERM COLORTERM TERM_PROGRAM TMPDIR
  MAIL EDITOR VISUAL PAGER DISPLAY`;
const WINDOWS = `USERNAME USERPROFILE USERDOMAIN USERDNSDOMAIN TEMP TMP OS COMPUTERNAME HOMEPATH HOMEDRIVE HOMESHARE
  APPDATA LOCALAPPDATA PUBLIC PROMPT DRIVERDATA SESSIONNAME CLIENTNAME LOGONSERVER COMSPEC PATHEXT SYSTEMROOT SYSTEMDRIVE
  WINDIR PROGRAMDATA PROGRAMFILES ALLUSERSPROFILE ONEDRIVE`;
const LOCALE = /^LC_[A-Z]+$/;

let names: ReadonlySet<string> | undefined;

/** Whether the operating system or the shell sets a variable of this name, in any case: `PATH`, `USER`, `TEMP` and kin. */
export function isSystemVariable(name: string): boolean {
  names ??= new Set(`${UNIX} ${WINDOWS}`.split(/\s+/));
  const upper = name.toUpperCase();
  return names.has(upper) || LOCALE.test(upper);
}
