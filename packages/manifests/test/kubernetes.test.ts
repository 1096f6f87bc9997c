import { listContainers } from "@confstack/manifests";
import { expect, test } from "vitest";

const list = (...documents) => listContainers(documents.join("\n---\n"), "app.yaml", ".");
const pod = (container, more = "") => `kind: Pod\nspec:\n  containers:\n    - { name: shop, ${container} }\n  ${more}`;
const texts = (values) => Object.fromEntries([...values].map(([name, { text }]) => [name, text]));
const read = (...documents) => list(...documents)[0].read();
const CONFIG = "kind: ConfigMap\nmetadata: { name: plain }\ndata:\n  A: one\n  B: $(A)\nbinaryData: { bin: aGk= }";
const SECRET = "kind: Secret\nmetadata: { name: hush }\ndata: { A: dHdv, P: b2xk }\nstringData: { P: new }";

test("every kind that holds a pod is found, in documents and in Lists", () => {
  const spec = (name) => ({ spec: { containers: [{ name }] } });
  const items = [
    { kind: "Deployment", spec: { template: spec("a") } },
    { kind: "CronJob", spec: { jobTemplate: { spec: { template: spec("b") } } } },
    { kind: "PodTemplate", template: spec("c") },
    { kind: "List", items: [{ kind: "Pod", spec: { initContainers: [{ name: "d" }], containers: [{ name: "e" }] } }] },
    { kind: "Custom", spec: { template: "text" } },
  ];
  const names = list("# nothing", JSON.stringify({ kind: "List", items }), pod("")).map(({ name }) => name);
  expect(names.sort()).toEqual(["a", "b", "c", "d", "e", "shop"]);
});

test("env wins over envFrom, a later source over an earlier, and each value has its line", () => {
  const { variables, unseen, errors } = read(
    CONFIG,
    SECRET,
    pod(`envFrom: [{ configMapRef: { name: plain } }, { secretRef: { name: hush } },
        { prefix: X_, configMapRef: { name: plain } }, { prefix: Y_, secretRef: { name: far, optional: true } }],
      env: [{ name: X_A, value: mine }, { name: BLANK },
        { name: P, valueFrom: { secretKeyRef: { name: hush, key: none, optional: true } } },
        { name: FAR, valueFrom: { secretKeyRef: { name: far, key: k } } },
        { name: IP, valueFrom: { fieldRef: { fieldPath: status.podIP } } }]`),
  );
  const known = { A: "two", B: "$(A)", P: "new", X_A: "mine", X_B: "$(A)", BLANK: "" };
  expect(texts(variables)).toStrictEqual({ ...known, FAR: undefined, IP: undefined });
  expect(variables.get("B")).toMatchObject({ secret: false, location: { file: "app.yaml", line: 5 } });
  expect(variables.get("A")).toMatchObject({ secret: true, location: { line: 10 } });
  expect([unseen, errors]).toMatchObject([[{ from: 'Secret "far"', prefix: "Y_" }], []]);
});

test.each([
  ["$(A)-$(A)", "1-1"],
  ["$$(A) $$$(A) $$ $A $(", "$(A) $1 $ $A $("],
  ["$(LATER) $(NONE)", "$(LATER) $(NONE)"],
  ["x$(FAR)", undefined],
  ["$(Y_ANY)", undefined],
  ["$(DB_SERVICE_HOST)", undefined],
])("%s expands to %s", (written, expected) => {
  const { variables, command } = read(
    pod(`envFrom: [{ prefix: Y_, secretRef: { name: far } }], command: [node], args: ["$(LATER)", "--x=$(FAR)"],
      env: [{ name: A, value: "1" }, { name: FAR, valueFrom: { secretKeyRef: { name: far, key: k } } },
        { name: V, value: "${written}" }, { name: LATER, value: z }]`),
  );
  expect(variables.get("V").text).toBe(expected);
  expect(command).toMatchObject([{ text: "node" }, { text: "z" }, { text: undefined, start: "--x=" }]);
});

test("a value that is made from a secret is one", () => {
  const container = 'envFrom: [{ secretRef: { name: hush } }], env: [{ name: U, value: "db://$(P)" }]';
  expect(read(SECRET, pod(container)).variables.get("U")).toMatchObject({ text: "db://new", secret: true });
});

test("an object of another namespace is out of sight", () => {
  const config = (namespace) =>
    `kind: ConfigMap\nmetadata: { name: c, namespace: ${namespace} }\ndata: { N: ${namespace} }`;
  const user = `metadata: { namespace: live }\n${pod("envFrom: [{ configMapRef: { name: c } }]")}`;
  expect(texts(read(config("live"), config("test"), user).variables)).toEqual({ N: "live" });
  expect(read(config("test"), user).unseen).toHaveLength(1);
});

test("volumes give files: whole, by items, projected and by subPath", () => {
  const { files, mounts } = read(
    CONFIG,
    SECRET,
    pod(
      `volumeMounts: [{ name: c, mountPath: /c/ }, { name: c, mountPath: /app/a.txt, subPath: A },
        { name: p, mountPath: /p }, { name: far, mountPath: /far }, { name: e, mountPath: /e }]`,
      `volumes: [{ name: c, configMap: { name: plain } }, { name: far, secret: { secretName: far } }, { name: e, emptyDir: {} },
        { name: p, projected: { sources: [{ secret: { name: hush, items: [{ key: P, path: db/pass }] } },
          { secret: { name: far, items: [{ key: k, path: token }] } }] } }]`,
    ),
  );
  const whole = { "/c/A": "one", "/c/B": "$(A)", "/c/bin": "hi" };
  expect(texts(files)).toStrictEqual({ ...whole, "/app/a.txt": "one", "/p/db/pass": "new", "/p/token": undefined });
  const suppliers = ["/c", "/p", "/far", "/e"].map((path) => mounts.get(path).from);
  expect(suppliers).toEqual([undefined, undefined, 'Secret "far"', 'the volume "e"']);
});

test.each([
  ["env: [{ name: A, value: 8080 }]", "Put the value in quotes"],
  ["env: [{ name: A, value: yes }]", "Put the value in quotes"],
  ["env: [{ name: A, valueFrom: { configMapKeyRef: { name: plain, key: C } } }]", 'ConfigMap "plain" has no key "C"'],
  ["env: [{ name: A, value: a, valueFrom: { fieldRef: {} } }]", "both value and valueFrom"],
  ["envFrom: [{ secretRef: { name: raw } }]", '"P" of Secret "raw" is not base64'],
])("%s would not start", (container, reason) => {
  const { errors } = read(CONFIG, "kind: Secret\nmetadata: { name: raw }\ndata: { P: hunter-2 }", pod(container));
  expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining(reason)]);
  expect(errors[0].message).not.toContain("hunter");
});

test.each([
  ["", "app.yaml:1: the manifest is empty"],
  ["port: 80", "expected a Kubernetes object"],
  [CONFIG, "has no container"],
  ["kind: A\n---\nkind: Pod\nspec: 'hunter-2' x", "app.yaml:4: this is not valid YAML"],
  ["kind: Pod\nspec: [hunter-2\nother: 1", "not valid YAML"],
  ["kind: Pod\nspec: *hunter-2", "app.yaml:2: this alias has no anchor"],
  [pod("env: { A: hunter-2 }"), "app.yaml:4: expected a list"],
  [pod("env: [{ value: hunter-2 }]"), '"name" is missing'],
  ["kind: Pod\nmetadata:\n  name: {{ .Release.Name }}", "app.yaml:3: this is a Helm template"],
  ["{{- if .Values.on }}\nkind: Pod\n{{- end }}", "app.yaml:1: this is a Helm template"],
  [pod('env: [{ name: A, value: "{{ .Values.a }}" }]'), "app.yaml:4: this is a Helm template"],
  [`kind: ${"[".repeat(5000)}`, "not valid YAML"],
])("a broken manifest is refused with its line, and is not quoted: %#", (text, message) => {
  expect(() => read(text)).toThrow(message);
  expect(() => read(text)).not.toThrow("hunter");
});

test("a closing bracket may stand under its key, and Windows line ends count once", () => {
  const text = 'kind: Pod\nspec:\n  containers:\n  - name: a\n    args: [\n    "x",\n    ]\n    command: [y2]';
  const { command } = read(text.replaceAll("\n", "\r\n"));
  expect(command.map(({ text, location }) => [text, location.line])).toEqual([
    ["y2", 8],
    ["x", 6],
  ]);
});

test("aliases and references cannot blow up", () => {
  const levels = (make) => Array.from({ length: 40 }, (_, index) => make(index));
  const lists = levels((index) => `l${index + 1}: &l${index + 1} { items: [*l${index}, *l${index}] }`);
  const stream = ["kind: List", "l0: &l0 { spec: { containers: [{ name: a }] } }", ...lists, "items: [*l40]"];
  expect(list(stream.join("\n"))).toHaveLength(1);
  const doubling = levels(() => '{ name: A, value: "$(A)$(A)" }');
  expect(() => read(pod(`env: [${doubling}]`))).toThrow("longer than 1 MiB");
});
