// .NET's side of the benchmark. It reads the same files as the Node contenders and prints one sample as JSON.
using System.Diagnostics;
using Microsoft.Extensions.Configuration;

var root = args[1];
var clock = Stopwatch.StartNew();
Console.WriteLine(args[0] switch
{
    "read" => Read(int.Parse(args[2])),
    "start" => Start(),
    "load" => LoadAndReadAll(),
    "bind" => Bind(),
    "watch" => Watch(),
    _ => throw new ArgumentException($"No measure is named {args[0]}"),
});

double Now() => clock.Elapsed.TotalMilliseconds;
string Sample(double time) => $"{{\"time\":{time}}}";
string KeyAt(int index) => $"Section{index / 20}:Setting{index}";
double Median(List<double> values) => values.Order().ElementAt(values.Count / 2);

void Check(bool condition)
{
    if (!condition) throw new InvalidOperationException("Wrong result: .NET");
}

IConfigurationRoot Load(string folder, int layers)
{
    var builder = new ConfigurationBuilder();
    for (var layer = 0; layer < layers; layer++) builder.AddJsonFile(Path.Combine(root, folder, $"{layer}.json"));
    return builder.AddEnvironmentVariables().AddCommandLine([]).Build();
}

string Read(int layers)
{
    const int Calls = 1_000_000;
    var config = Load("small", layers);
    var keys = Enumerable.Range(0, 128).Select(KeyAt).ToArray();
    for (var index = 0; index < keys.Length; index++) Check(config[keys[index]] == $"value-{layers - 1}-{index}");
    var times = new List<double>();
    // The first second goes to tiered compilation.
    for (var warmAt = Now() + 1000; times.Count < 5;)
    {
        var start = Now();
        for (var call = 0; call < Calls; call++) Check(config[keys[call & 127]] != null);
        if (start > warmAt) times.Add((Now() - start) * 1e6 / Calls);
    }
    return Sample(Median(times));
}

string Start()
{
    Check(Load("small", 2)[KeyAt(25)] == "value-1-25");
    return Sample(Now());
}

string LoadAndReadAll()
{
    var keys = Enumerable.Range(0, 100_000).Select(KeyAt).ToArray();
    var start = Now();
    var config = Load("large", 1);
    var loaded = Now();
    var values = keys.Select(key => config[key]).ToArray();
    var end = Now();
    for (var index = 0; index < keys.Length; index++) Check(values[index] == $"value-0-{index}");
    return $"{{\"time\":{end - start},\"load\":{loaded - start}}}";
}

string Bind()
{
    IConfiguration Servers(int count) =>
        new ConfigurationBuilder().AddJsonFile(Path.Combine(root, "servers", $"{count}.json")).Build().GetSection("Servers");
    Check(Servers(2000).Get<List<Server>>()!.Count == 2000);
    var section = Servers(10_000);
    var start = Now();
    var servers = section.Get<List<Server>>()!;
    var time = Now() - start;
    Check(servers.Count == 10_000 && servers[^1] is { Host: "host9999", Port: 10_999, Enabled: false, Weight: 9999.5, Zone: "zone3" });
    return Sample(time);
}

string Watch()
{
    var file = Path.Combine(Directory.CreateDirectory(Path.Combine(root, "dotnet-watch")).FullName, "watched.json");
    File.WriteAllText(file, "{ \"V\": 0 }");
    var config = new ConfigurationBuilder().AddJsonFile(file, optional: false, reloadOnChange: true).Build();
    var times = new List<double>();
    for (var version = 1; version <= 5; version++)
    {
        // Long enough for the second notification that .NET often gives for one save.
        Thread.Sleep(700);
        var heard = new ManualResetEventSlim();
        config.GetReloadToken().RegisterChangeCallback(_ => heard.Set(), null);
        var start = Now();
        File.WriteAllText(file, $"{{ \"V\": {version} }}");
        Check(heard.Wait(10_000));
        times.Add(Now() - start);
        Check(config["V"] == $"{version}");
    }
    return Sample(Median(times));
}

class Server
{
    public string Host { get; set; } = "";
    public int Port { get; set; }
    public bool Enabled { get; set; }
    public double Weight { get; set; }
    public string Zone { get; set; } = "";
}
