import { testProvider } from "@confstack/provider-tests";
import { addRemote } from "@confstack/remote";
import { never, QUICK } from "./helpers.js";

const contract = (options, pushes = false) => ({
  reload: options.pollInterval || pushes ? "automatic" : "explicit",
  breakable: true,
  secret: options.secret,
  create(entries) {
    let data = entries;
    const cues = [];
    const write = (next) => {
      data = next;
      for (const cue of cues) cue();
    };
    const read = async () => (data ? { data } : Promise.reject(new Error("down")));
    const watch = ({ ready, changed }) => {
      cues.push(changed);
      ready();
      return never();
    };
    const store = { name: "store", read, watch: pushes ? watch : undefined };
    return {
      add: (builder) => addRemote(builder, { ...QUICK, ...options }, () => store),
      write,
      break: () => write(undefined),
    };
  },
});

testProvider("a store that is read on demand", contract({ secret: true }));
testProvider("a polled store", contract({ pollInterval: 5 }));
testProvider("a store that pushes", contract({}, true));
