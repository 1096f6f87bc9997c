// Registers a case's steps for Pool, then does its actions. src/options.js does the same with confstack.
using System.Text.Json.Nodes;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

class OptionsScript(IConfigurationRoot root, Action editFiles)
{
    readonly List<object?> results = [];
    readonly List<string?> changed = [];

    public List<object?> Run(JsonNode script)
    {
        var services = new ServiceCollection().AddOptions();
        foreach (var step in script["steps"]!.AsArray()) Register(services, step!);
        using var provider = services.BuildServiceProvider();
        var monitor = provider.GetRequiredService<IOptionsMonitor<Pool>>();
        monitor.OnChange((_, name) => changed.Add(name));
        var scope = provider.CreateScope().ServiceProvider;
        foreach (var action in script["actions"]!.AsArray())
        {
            var name = (string?)action!["name"] ?? "";
            switch ((string)action["do"]!)
            {
                case "value": Note(provider.GetRequiredService<IOptions<Pool>>().Value); break;
                case "monitor": Note(monitor.Get(name)); break;
                case "snapshot": Note(scope.GetRequiredService<IOptionsSnapshot<Pool>>().Get(name)); break;
                case "beginScope": scope = provider.CreateScope().ServiceProvider; break;
                case "changes": results.Add(changed.Distinct().Order().ToList()); break;
                case "countChanges": results.Add(changed.Count); break;
                case "set": root[(string)action["key"]!] = (string)action["value"]!; break;
                case "reload":
                    editFiles();
                    root.Reload();
                    break;
                default: throw new BrokenCaseException($"Unknown action: {action}");
            }
        }
        return results;
    }

    void Note(Pool pool) => results.Add(Binding.ToJson(pool));

    void Register(IServiceCollection services, JsonNode step)
    {
        // A null name stands for every name.
        var name = (bool?)step["all"] == true ? null : (string?)step["name"] ?? "";
        switch ((string)step["do"]!)
        {
            case "bind": services.Configure<Pool>(name, root.GetSection((string)step["section"]!)); break;
            case "configure": services.Configure(name, Edit((string)step["edit"]!)); break;
            case "postConfigure": services.PostConfigure(name, Edit((string)step["edit"]!)); break;
            case "validate":
                services.AddSingleton<IValidateOptions<Pool>>(new ValidateOptions<Pool>(name, pool => pool.Min <= pool.Max, "Min exceeds Max"));
                break;
            case "checkRange": services.AddOptions<Pool>(name).ValidateDataAnnotations(); break;
            default: throw new BrokenCaseException($"Unknown step: {step}");
        }
    }

    Action<Pool> Edit(string edit) => edit switch
    {
        "max = 5" => pool => pool.Max = 5,
        "max = 500" => pool => pool.Max = 500,
        "max *= 2" => pool => pool.Max *= 2,
        "min = max" => pool => pool.Min = pool.Max,
        "label += a" => pool => pool.Label += "a",
        "label += b" => pool => pool.Label += "b",
        "label = Pool:Max" => pool => pool.Label = root["Pool:Max"] ?? "",
        "label = Other:Label" or "label = Other:Label of the argument" => pool => pool.Label = root["Other:Label"] ?? "",
        "tags = [code]" => pool => pool.Tags = ["code"],
        "throw" => _ => throw new InvalidOperationException(),
        _ => throw new BrokenCaseException($"Unknown edit: {edit}"),
    };
}

/// <summary>A fault of the case itself, which must never be recorded as .NET's answer.</summary>
class BrokenCaseException(string message) : Exception(message);
