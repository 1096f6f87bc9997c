// As an ES module app would load it, and as confstack is loaded here.
import convict from "convict";

export const separator = ".";

/** @param {string[]} files */
export const load = (files) => convict({}).loadFile(files);
