import { addInMemoryCollection } from "@confstack/memory";
import { testProvider } from "@confstack/provider-tests";

testProvider("addInMemoryCollection", {
  reload: "never",
  create: (entries) => ({ add: (builder) => addInMemoryCollection(builder, entries) }),
});
