// What the binding cases bind to. src/targets.js has the same targets as zod schemas and as classes.
using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;

enum Level { Debug, Info, Warn }

[Flags]
enum Access { None = 0, Read = 1, Write = 2, Delete = 4 }

class Server
{
    public string Host { get; set; } = "localhost";
    public int Port { get; set; } = 80;
}

class Retry
{
    public int MaxRetries { get; set; } = 3;
}

class Site
{
    public Server Primary { get; set; } = new();
    public Retry Retry { get; set; } = new();
}

record Login(string User, int Attempts = 3);

class Guarded
{
    int _port = 80;

    public int Port
    {
        get => _port;
        set => _port = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value));
    }
}

class GetterOnly
{
    public List<string> Tags { get; } = [];
    public Dictionary<string, string> Labels { get; } = [];
    public Server Server { get; } = new();
    public int Version => 1;
}

class Pool
{
    public int Min { get; set; } = 1;
    [Range(0, 100)] public int Max { get; set; } = 10;
    public string Label { get; set; } = "";
    public List<string> Tags { get; set; } = [];
    public Dictionary<string, string> Labels { get; set; } = [];
}

/// <summary>A case's value is at the key V, so that even a number is bound as a property with a default.</summary>
abstract class Target<T>(T initial)
{
    public T V { get; set; } = initial;
}

static class Targets
{
    public class Text() : Target<string>("default");
    public class NullableText() : Target<string?>("default");
    public class Integer() : Target<long>(7);
    public class NullableInteger() : Target<long?>(7);
    public class BigInteger
    {
        [JsonNumberHandling(JsonNumberHandling.WriteAsString)] public long V { get; set; } = 7;
    }
    public class Number() : Target<double>(1.5);
    public class Boolean() : Target<bool>(true);
    public class UnsetBoolean() : Target<bool?>(null);
    public class Enum() : Target<Level>(Level.Info);
    public class Flags() : Target<Access>(Access.None);
    public class Duration() : Target<TimeSpan>(TimeSpan.FromSeconds(1));
    public class NullableDuration() : Target<TimeSpan?>(TimeSpan.FromSeconds(1));
    public class Date() : Target<DateTimeOffset>(DateTimeOffset.UnixEpoch);
    public class Url() : Target<Uri>(new("https://default.test/"));
    public class NullableUrl() : Target<Uri?>(new("https://default.test/"));
    public class NullableGuid() : Target<Guid?>(Guid.Empty);
    public class Bytes() : Target<byte[]>([]);
    public class Unknown() : Target<object?>(null);

    public class Texts() : Target<List<string>>([]);
    public class TextsWithDefault() : Target<List<string>>(["default"]);
    public class NullableTexts() : Target<List<string?>>([]);
    public class Integers() : Target<List<int>>([]);
    public class IntegersWithDefault() : Target<int[]>([7]);
    public class Set() : Target<HashSet<string>>([]);
    public class Grid() : Target<List<List<string>>>([]);
    public class Servers() : Target<List<Server>>([]);
    public class ServersWithDefault() : Target<List<Server>>([new()]);

    public class Labels() : Target<Dictionary<string, string>>([]);
    public class Counts() : Target<Dictionary<string, int>>([]);
    public class CountsWithDefault() : Target<Dictionary<string, int>>(new() { ["a"] = 1 });
    public class CountsInAMap() : Target<Dictionary<string, int>>(new() { ["a"] = 1 });
    public class CountsByLevel() : Target<Dictionary<Level, int>>([]);
    public class Groups() : Target<Dictionary<string, List<string>>>([]);
    public class ServersByName() : Target<Dictionary<string, Server>>([]);

    public class OneServer() : Target<Server>(new());
    public class ServerWithDefault() : Target<Server>(new() { Host = "default", Port = 1 });
    public class NullableServer() : Target<Server?>(null);
    public class OneSite() : Target<Site>(new());
    public class OneLogin() : Target<Login?>(null);
    public class WithSetter() : Target<Guarded>(new());
    public class WithGetters() : Target<GetterOnly>(new());
}
