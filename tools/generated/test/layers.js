// Puts generated edits into every kind of layer that defineSettings reads.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createChangeTokenSource } from "@confstack/core";
import { propertyEdits, toData, toFlat } from "./edits.js";

/** Lowest first. */
const LAYERS = [
  { name: "../appsettings.json" },
  { name: "appsettings.json" },
  { name: ".env", isFlat: true },
  { name: "store" },
  { name: "vault", isSecret: true },
  { name: "environment variables", isFlat: true },
  { name: "command line", isFlat: true },
];

export function layerFor(dice, type, { name, isFlat, isSecret }, percent = 45) {
  const keys = dice.chance(percent) ? propertyEdits(dice, type, { isFlat, isSecret }) : {};
  return { name, isFlat, isSecret, keys, separator: dice.pick(["__", "_"]) };
}

export const layersFor = (dice, type) => LAYERS.map((layer) => layerFor(dice, type, layer));

const upperSnake = (name) => name.replace(/(?<=[a-z])[A-Z]/g, "_$&").toUpperCase();

/** A record's key may have `_` in it, so the levels under one are told apart by `__`. */
export const variablesOf = ({ keys, separator }) =>
  toFlat({ keys }).map(([path, text]) => [
    path.map(upperSnake).join(path.some((name) => /^[A-Z]+$/.test(name)) ? "__" : separator),
    text,
  ]);

export const argumentsOf = ({ keys }) => toFlat({ keys }).map(([path, text]) => `--${path.join(":")}=${text}`);

/** A machine in a folder. `write` changes one layer, and says whether that has signalled its change. */
export function machineIn(folder, layers) {
  const basePath = join(folder, "app");
  const env = {};
  const args = [];
  const stores = { store: { ...createChangeTokenSource() }, vault: { ...createChangeTokenSource(), secret: true } };
  mkdirSync(basePath, { recursive: true });

  function write(layer) {
    const { name } = layer;
    if (name in stores) {
      stores[name].data = toData(layer);
      stores[name].notify();
    } else if (name === "command line") args.push(...argumentsOf(layer));
    else if (name === "environment variables") {
      for (const old of Object.keys(env)) delete env[old];
      Object.assign(env, Object.fromEntries(variablesOf(layer)));
    } else if (name === ".env") {
      writeFileSync(
        join(basePath, name),
        variablesOf(layer)
          .map(([variable, text]) => `${variable}='${text}'\n`)
          .join(""),
      );
    } else writeFileSync(join(basePath, name), JSON.stringify(toData(layer), null, 1));
    return name in stores;
  }

  function sources(builder) {
    for (const [name, store] of Object.entries(stores)) {
      builder.add({
        build: () => ({ name, secret: store.secret, load: () => store.data, getReloadToken: store.getToken }),
      });
    }
  }

  layers.forEach(write);
  return { write, options: { basePath, env, args, sources, inheritFrom: "..", reloadOnChange: false } };
}

/** The layers that have keys, for the report of a failure. */
export const shown = (layers) =>
  Object.fromEntries(layers.filter(({ keys }) => Object.keys(keys).length).map((layer) => [layer.name, toData(layer)]));
