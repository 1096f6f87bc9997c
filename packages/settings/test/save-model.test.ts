import { bind } from "@confstack/binder";
import { ConfigurationBuilder } from "@confstack/core";
import { defineSettings } from "@confstack/settings";
import { disposeAfter } from "@confstack/testing";
import { describe, test } from "vitest";
import * as z from "zod";
import { EDITS, expectSavedOrRefused, FORMS, START } from "../../provider-tests/src/store/save-model.js";
import { machine } from "./helpers.js";

const list = z.array(z.string()).optional();
const smtp = z.object({ host: z.string().optional(), maxSize: z.string().optional(), tags: list });
const schema = z.object({ hosts: list, smtp: smtp.nullish() });

const SPELLINGS = {
  "variables' names": { HOSTS: "a,b", SMTP_HOST: "h", SMTP_MAX_SIZE: "1", SMTP_TAGS: "x,y" },
  "two spellings of a key": { ...FORMS["flat keys"], smtp_max_size: "1", hosts_1: "b" },
  "another spelling inside JSON": { hosts: "a,b", smtp: '{"host":"h","max_size":"1","tags":["x","y"]}' },
};
const OVERLAID = { "keys over JSON": { ...FORMS["flat keys"], hosts: "q,r", smtp: '{"maxSize":"9","tags":["q"]}' } };

const settingOf = ({ values }) => Object.keys(values)[0].split(":")[0].toLowerCase();

async function withBuilder(add) {
  const config = disposeAfter(await add(new ConfigurationBuilder()).buildAsync());
  return { config, current: () => bind(config, schema) };
}

async function withSettings(add) {
  const settings = disposeAfter(await defineSettings(schema, machine({ sources: add })).loadAsync());
  return { config: settings.config, current: () => settings.current };
}

describe.each([
  ["a builder", withBuilder, { ...FORMS, ...OVERLAID }],
  ["defineSettings", withSettings, { ...FORMS, ...OVERLAID, ...SPELLINGS }],
])("through %s, any two saves to one setting are made or refused", (_, open, forms) => {
  test.each(Object.keys(forms))("over %s", async (form) => {
    let rows = new Map(Object.entries(forms[form]));
    async function save(changes) {
      const byFoldedKey = new Map([...rows, ...changes].map((row) => [row[0].toLowerCase(), row]));
      rows = new Map([...byFoldedKey.values()].filter(([, value]) => value !== undefined));
    }
    const store = { name: "rows", loadAsync: async () => rows, save };
    const { config, current } = await open((builder) => builder.add({ build: () => store }));
    const saver = {
      save: (values) => config.save(values),
      read: () => config.reloadAsync().then(current),
    };
    const atStart = rows;
    for (const first of EDITS) {
      rows = atStart;
      const model = await expectSavedOrRefused(saver, START, first, form);
      const afterFirst = rows;
      for (const second of EDITS.filter((edit) => settingOf(edit) === settingOf(first))) {
        rows = afterFirst;
        await expectSavedOrRefused(saver, model, second);
      }
    }
  });
});
