// Reads one case a line from standard input, and prints one line of what .NET makes of it.
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Configuration;

if (args is ["--version"])
{
    Console.Write(System.Runtime.InteropServices.RuntimeInformation.FrameworkDescription);
    return;
}

// Read now, because cases replace the environment. src/dotnet.js sets it, so that a date's offset shows.
if (TimeZoneInfo.Local.BaseUtcOffset != TimeSpan.FromHours(9)) throw new InvalidOperationException("Run with TZ=Asia/Tokyo.");

var folder = Directory.CreateTempSubdirectory("confstack-oracle-").FullName;
using var input = new StreamReader(Console.OpenStandardInput());
while (input.ReadLine() is { } line)
{
    Console.WriteLine(JsonSerializer.Serialize(Answer(JsonNode.Parse(line)!)));
    foreach (var layer in Directory.GetDirectories(folder)) Directory.Delete(layer, recursive: true);
}
Directory.Delete(folder);

object Answer(JsonNode testCase)
{
    var builder = new ConfigurationBuilder();
    var layers = testCase["layers"]!.AsArray();
    var configurations = layers.Select((layer, index) => Prepare(layer!, Path.Combine(folder, $"{index}"))).ToList();
    var bind = testCase["binding"] is { } binding ? Binding.Prepare(binding) : null;
    try
    {
        foreach (var add in configurations) add(builder);
        var root = builder.Build();
        using var release = (IDisposable)root;
        if (bind is not null) return new { value = bind(root) };
        if (testCase["options"] is { } script)
        {
            void EditFiles() => Prepare(testCase["reloadWith"] ?? layers[0]!, Path.Combine(folder, "0"));
            return new { value = new OptionsScript(root, EditFiles).Run(script) };
        }
        if (testCase["set"] is JsonArray pair) root[(string)pair[0]!] = (string?)pair[1];
        if (testCase["reloadWith"] is { } replacement)
        {
            Prepare(replacement, Path.Combine(folder, "0"));
            root.Reload();
        }
        if (testCase["entries"] is not null) return root.AsEnumerable().Select(entry => new[] { entry.Key, entry.Value }).ToList();
        return Walk(root).ToList();
    }
    catch (Exception error) when (error is not BrokenCaseException)
    {
        return new { error = error.GetBaseException().GetType().Name };
    }
}

// Parents first, and siblings in the order of GetChildren.
static IEnumerable<string?[]> Walk(IConfiguration parent) =>
    parent.GetChildren().SelectMany(child => Walk(child).Prepend([child.Path, child.Value]));

// Writes a layer's files outside the try above, so that a fault of this program is never taken for .NET's answer.
static Action<IConfigurationBuilder> Prepare(JsonNode layer, string directory)
{
    Directory.CreateDirectory(directory);
    foreach (var (name, content) in layer["files"]?.AsObject() ?? [])
    {
        var path = Path.Combine(directory, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        if (content is JsonObject) File.WriteAllBytes(path, Convert.FromBase64String((string)content["base64"]!));
        else File.WriteAllText(path, (string)content!);
    }
    var options = layer["options"]?.AsObject() ?? [];
    var file = Path.Combine(directory, (string?)layer["path"] ?? "");
    var optional = (bool?)options["optional"] ?? false;
    Action<IConfigurationBuilder> add = (string)layer["kind"]! switch
    {
        "json" => builder => builder.AddJsonFile(file, optional),
        "xml" => builder => builder.AddXmlFile(file, optional),
        "ini" => builder => builder.AddIniFile(file, optional),
        "env" => builder => builder.AddInMemoryCollection(ReadEnvironment(layer["env"]!, (string?)options["prefix"])),
        "args" => builder => builder.AddCommandLine(
            layer["args"].Deserialize<string[]>()!, options["switchMappings"].Deserialize<Dictionary<string, string>>()),
        "folder" => builder => builder.AddKeyPerFile(source =>
        {
            source.FileProvider = new Microsoft.Extensions.FileProviders.PhysicalFileProvider(directory);
            if (options.ContainsKey("ignorePrefix")) source.IgnorePrefix = (string?)options["ignorePrefix"];
            if (options.ContainsKey("sectionDelimiter")) source.SectionDelimiter = (string)options["sectionDelimiter"]!;
        }),
        var kind => throw new ArgumentException($"Unknown kind of layer: {kind}"),
    };
    if (layer["chained"] is null) return add;
    return builder =>
    {
        var inner = new ConfigurationBuilder();
        add(inner);
        builder.AddConfiguration(inner.Build(), shouldDisposeConfiguration: true);
    };
}

// A process has one environment and a case may have several, so each is loaded by the real provider and then copied.
static IEnumerable<KeyValuePair<string, string?>> ReadEnvironment(JsonNode variables, string? prefix)
{
    foreach (string name in Environment.GetEnvironmentVariables().Keys) Environment.SetEnvironmentVariable(name, null);
    foreach (var (name, value) in variables.AsObject()) Environment.SetEnvironmentVariable(name, (string)value!);
    var provider = new ReadableEnvironment(prefix);
    provider.Load();
    return provider.Entries;
}

class ReadableEnvironment(string? prefix)
    : Microsoft.Extensions.Configuration.EnvironmentVariables.EnvironmentVariablesConfigurationProvider(prefix)
{
    public IDictionary<string, string?> Entries => Data;
}
