// The same settings in every form that a store can hold them, and every form of a change to them.
import type { ConfigurationData } from "@confstack/core";
import { expect } from "vitest";

/** What the store says, however it is written. A section with no keys is left out. */
export interface Model {
  hosts?: string[];
  smtp?: { host?: string; maxSize?: string; tags?: string[] };
}

export const START: Model = { hosts: ["a", "b"], smtp: { host: "h", maxSize: "1", tags: ["x", "y"] } };

const SMTP = { "smtp:host": "h", "smtp:maxSize": "1" };

/** Each of these says `START`. */
export const FORMS: Record<string, Record<string, string>> = {
  "flat keys": { "hosts:0": "a", "hosts:1": "b", ...SMTP, "smtp:tags:0": "x", "smtp:tags:1": "y" },
  "comma lists in another case": { HOSTS: "a,b", "Smtp:Host": "h", "Smtp:MAXSIZE": "1", "Smtp:Tags": "x,y" },
  "JSON lists": { hosts: '["a","b"]', ...SMTP, "smtp:tags": '["x","y"]' },
  "a JSON section": { hosts: "a,b", smtp: '{"host":"h","MaxSize":"1","tags":["x","y"]}' },
  "JSON beside keys": { hosts: "a", "hosts:1": "b", smtp: '{"tags":"x,y"}', ...SMTP },
};

export interface Edit {
  readonly values: Record<string, unknown>;
  /** Gives the model afterwards, or nothing if the edit makes no sense for it. */
  after(model: Model): Model | undefined;
  /** The forms in which no store has a reason to refuse it. */
  readonly worksIn?: readonly string[];
}

const withHosts = (hosts?: string[]) => (model: Model) => ({ ...model, hosts });
const withSmtp = (smtp?: Model["smtp"]) => (model: Model) => ({ ...model, smtp });
const inSmtp = (part: Model["smtp"]) => (model: Model) => ({ ...model, smtp: { ...model.smtp, ...part } });
const withSecondHost = (rest: string[]) => (model: Model) =>
  model.hosts?.length === 2 ? { ...model, hosts: [...model.hosts.slice(0, 1), ...rest] } : undefined;
const ALL = Object.keys(FORMS);
const FLAT = ALL.slice(0, 1);
const FLAT_SMTP = ALL.slice(0, 3);

export const EDITS: readonly Edit[] = [
  { values: { hosts: ["c"] }, after: withHosts(["c"]), worksIn: ALL },
  { values: { hosts: [] }, after: withHosts([]), worksIn: ALL },
  { values: { hosts: "c" }, after: withHosts(["c"]), worksIn: ALL },
  { values: { hosts: '["c","d"]' }, after: withHosts(["c", "d"]) },
  { values: { hosts: undefined }, after: withHosts(), worksIn: ALL },
  { values: { "hosts:1": "c" }, after: withSecondHost(["c"]), worksIn: FLAT },
  { values: { "hosts:1": undefined }, after: withSecondHost([]), worksIn: FLAT },
  { values: { smtp: { maxSize: "5" } }, after: inSmtp({ maxSize: "5" }), worksIn: FLAT_SMTP },
  { values: { "SMTP:maxsize": undefined }, after: inSmtp({ maxSize: undefined }), worksIn: FLAT_SMTP },
  { values: { smtp: { tags: ["z"] } }, after: inSmtp({ tags: ["z"] }), worksIn: FLAT_SMTP },
  { values: { "smtp:tags": "z" }, after: inSmtp({ tags: ["z"] }), worksIn: FLAT_SMTP },
  { values: { "smtp:tags": undefined }, after: inSmtp({ tags: undefined }), worksIn: FLAT_SMTP },
  { values: { smtp: '{"maxSize":"5"}' }, after: withSmtp({ maxSize: "5" }) },
  { values: { smtp: null }, after: withSmtp() },
  { values: { smtp: undefined }, after: withSmtp(), worksIn: ALL },
];

/** One way to save to a store, and to ask afresh what it says. */
export interface Saver {
  save(values: ConfigurationData): Promise<unknown>;
  read(): Promise<Model>;
}

function tidy({ hosts, smtp }: Model): Model {
  const hasKeys = Object.values(smtp ?? {}).some((value) => value !== undefined);
  return { hosts, smtp: hasKeys ? smtp : undefined };
}

/** Expects the edit to be made, or to be refused with nothing changed. Resolves with the model afterwards. */
export async function expectSavedOrRefused(saver: Saver, before: Model, edit: Edit, form = ""): Promise<Model> {
  const wanted = edit.after(before);
  if (!wanted) return before;
  const title = `Saving ${JSON.stringify(Object.entries(edit.values))}`;
  const after = await saver.save(edit.values as ConfigurationData).then(
    () => wanted,
    (error) => {
      if (edit.worksIn?.includes(form)) throw error;
      expect(error, title).toMatchObject({ code: "INVALID_ARGUMENT", key: expect.any(String) });
      return before;
    },
  );
  expect(tidy(await saver.read()), title).toEqual(tidy(after));
  return after;
}
