// Reads one case a line from standard input, and prints one line of what Microsoft.FeatureManagement answers.
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Options;
using Microsoft.FeatureManagement;
using Microsoft.FeatureManagement.FeatureFilters;

if (args is ["--version"])
{
    var library = typeof(FeatureManager).Assembly.GetName().Version!.ToString(3);
    Console.Write($"Microsoft.FeatureManagement {library} on {System.Runtime.InteropServices.RuntimeInformation.FrameworkDescription}");
    return;
}

using var input = new StreamReader(Console.OpenStandardInput());
while (input.ReadLine() is { } line) Console.WriteLine(JsonSerializer.Serialize(await Answer(JsonNode.Parse(line)!)));

static async Task<string> Answer(JsonNode testCase)
{
    var flag = (string)testCase["flag"]!;
    var request = new Request();
    using var definitions = new ConfigurationFeatureDefinitionProvider(
        Build(testCase["documents"]!.AsArray()), new() { CustomConfigurationMergingEnabled = true });
    var options = new TargetingEvaluationOptions { IgnoreCase = (bool?)testCase["ignoreCase"] ?? false };
    var manager = new FeatureManager(definitions)
    {
        FeatureFilters =
        [
            new TargetingFilter(request, Options.Create(options)),
            new TimeWindowFilter { SystemClock = request },
            new PercentageFilter(),
        ],
        TargetingContextAccessor = request,
        AssignerOptions = options,
    };
    var answers = new List<string>();
    foreach (var probe in testCase["probes"]!.AsArray())
    {
        request.Now = DateTimeOffset.FromUnixTimeMilliseconds((long)probe!["time"]!);
        request.Context = probe["context"].Deserialize<TargetingContext>(JsonSerializerOptions.Web);
        try
        {
            var variant = await manager.GetVariantAsync(flag);
            answers.Add($"{(await manager.IsEnabledAsync(flag) ? 1 : 0)}{variant?.Name}{variant?.Configuration?.Value}");
        }
        catch (Exception)
        {
            return "refused";
        }
    }
    return string.Concat(answers);
}

// Custom merging reads each provider alone, so each must be able to load again, which a stream's cannot.
static IConfiguration Build(JsonArray documents)
{
    var builder = new ConfigurationBuilder();
    foreach (var document in documents)
    {
        var json = new MemoryStream(Encoding.UTF8.GetBytes(document!.ToJsonString()));
        builder.AddInMemoryCollection(new ConfigurationBuilder().AddJsonStream(json).Build().AsEnumerable());
    }
    return builder.Build();
}

class Request : TimeProvider, ITargetingContextAccessor
{
    public DateTimeOffset Now { get; set; }
    public TargetingContext? Context { get; set; }

    public override DateTimeOffset GetUtcNow() => Now;
    public ValueTask<TargetingContext?> GetContextAsync() => new(Context);
}
