import { testProvider } from "@confstack/provider-tests";
import { fileContract } from "@confstack/testing";
import { addAppConfigFile, addXmlFile, addXmlText } from "@confstack/xml";

const encode = (text) => text.replace(/[<>&"\n]/g, (character) => `&#${character.charCodeAt(0)};`);

function elements(entries) {
  const groups = new Map();
  for (const [[name, ...rest], value] of entries) groups.set(name, [...(groups.get(name) ?? []), [rest, value]]);
  const toElement = ([name, members]) => {
    const [[rest, value]] = members;
    if (/^\d+$/.test(rest[0])) return members.map(([, item]) => `<${name}>${encode(item)}</${name}>`).join("\n");
    return `<${name}>${rest.length ? elements(members) : encode(value)}</${name}>`;
  };
  return [...groups].map(toElement).join("\n");
}

const serialize = (entries) =>
  entries.size
    ? `<root>\n${elements([...entries].map(([key, value]) => [key.split(":"), value]))}\n</root>`
    : "<root/>";

testProvider("addXmlFile", fileContract({ fileName: "app.xml", addFile: addXmlFile, serialize, broken: "<root>" }));

testProvider("addXmlText", {
  reload: "never",
  locates: true,
  create: (entries) => ({ add: (builder) => addXmlText(builder, serialize(entries)) }),
});

const toAdd = ([key, value]) => `<add key="${encode(key)}" value="${encode(value)}"/>`;

testProvider(
  "addAppConfigFile",
  fileContract({
    fileName: "web.config",
    addFile: addAppConfigFile,
    serialize: (entries) =>
      `<configuration><appSettings>${[...entries].map(toAdd).join("\n")}</appSettings></configuration>`,
    broken: "<configuration>",
  }),
);
