using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Microsoft.Extensions.Configuration;

static class Binding
{
    // Types that JSON lacks are written as src/binding.js writes their JavaScript counterparts.
    static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters =
        {
            new WrittenAs<TimeSpan>(span => span.TotalMilliseconds),
            new WrittenAs<DateTimeOffset>(date => date.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'")),
            new WrittenAs<Uri>(url => url.IsAbsoluteUri ? url.AbsoluteUri : url.OriginalString),
        },
    };

    public static JsonNode? ToJson(object? value) => JsonSerializer.SerializeToNode(value, Json);

    /// <summary>Looks up the case's target now, and binds it later.</summary>
    public static Func<IConfigurationRoot, object?> Prepare(JsonNode binding)
    {
        var name = (string)binding["target"]!;
        var type = typeof(Targets).GetNestedType(name) ?? throw new ArgumentException($"Unknown target: {name}");
        var instance = Activator.CreateInstance(type)!;
        var property = type.GetProperty("V")!;
        void Configure(BinderOptions options) => options.ErrorOnUnknownConfiguration = (bool?)binding["strict"] ?? false;
        Func<IConfigurationRoot, object?> bind = (string)binding["as"]! switch
        {
            "schema" => root => root.Get(type, Configure) ?? instance,
            "class" => root =>
            {
                root.Bind(instance, Configure);
                return instance;
            },
            "getValue" => root => new { V = root.GetValue(property.PropertyType, "V", property.GetValue(instance)) },
            var way => throw new ArgumentException($"Unknown way to bind: {way}"),
        };
        return root => ToJson(bind(root))!["v"];
    }

    class WrittenAs<T>(Func<T, object> convert) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) => throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, convert(value));
    }
}
