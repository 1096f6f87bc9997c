// For the options and settings packages. Their released versions import these names, so none is ever removed.
export {
  type Data,
  isObject,
  isPlain,
  isRootPrototype,
  own,
  put,
  remembered,
  tagOf,
  toScalar,
  withChanges,
} from "./data.js";
