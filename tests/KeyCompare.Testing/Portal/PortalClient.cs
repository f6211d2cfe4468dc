using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace KeyCompare.Testing.Portal;

/// <summary>What the portal answered.</summary>
internal sealed record Answer(int Status, string? Location, byte[] Bytes, IReadOnlyDictionary<string, string> Headers)
{
    public string Html => Encoding.UTF8.GetString(Bytes);

    /// <summary>The body with its entities decoded.</summary>
    public string Text => WebUtility.HtmlDecode(Html);

    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Bytes);

    /// <summary>The link or token that the page shows once.</summary>
    public string Secret => Find("<code id=\"secret\">([^<]+)<");

    /// <summary>The value of a hidden field or a button.</summary>
    public string Field(string name) => Find($"name=\"{name}\"[^>]* value=\"([^\"]*)\"");

    public string Find(string pattern) => Regex.Match(Html, pattern) is { Success: true } match
        ? WebUtility.HtmlDecode(match.Groups[1].Value)
        : throw new InvalidOperationException(Invariant($"No {pattern} in this answer {Status}: {Html}"));

    public Answer Expect(int status) =>
        Status == status ? this : throw new InvalidOperationException(Invariant($"Expected {status}, but got {Status}: {Words}"));

    private string Words => Regex.Replace(Html, @"(?s)^.*</h1>|(<[^>]*>|\s)+", " ");
}

/// <summary>One person at the portal: a browser without a screen, or with <see cref="Token"/> a script.</summary>
internal sealed class PortalClient(string site) : IDisposable
{
    public const string Password = "a password for tests";

    private readonly HttpClient http = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false })
    { Timeout = TimeSpan.FromMinutes(5) };
    private string? antiforgery;

    /// <summary>May be changed to another instance; the cookies go along, as behind a load balancer.</summary>
    public string Site { get; set; } = site;

    public string? Token { get; set; }

    public Task<Answer> GetAsync(string path) => SendAsync(HttpMethod.Get, path);

    /// <summary>Sends a form with its antiforgery token, and does not follow the answer.</summary>
    public async Task<Answer> PostAsync(
        string path, IEnumerable<(string Name, string Value)> fields, IEnumerable<(string Name, byte[] Content)>? files = null)
    {
        antiforgery ??= (await GetAsync("/sign-in")).Field("__RequestVerificationToken");
        return await SendAsync(HttpMethod.Post, path, Form(fields.Append(("__RequestVerificationToken", antiforgery)), files));
    }

    /// <summary>Sends a form that must succeed, and returns the page that it leads to.</summary>
    public async Task<Answer> SubmitAsync(string path, params (string Name, string Value)[] fields) =>
        await FollowAsync(await PostAsync(path, fields));

    public async Task<Answer> FollowAsync(Answer redirect) =>
        (await GetAsync(redirect.Expect(302).Location!)).Expect(200) with { Location = redirect.Location };

    /// <summary>Creates an account through a one-time link, and stays signed in.</summary>
    public async Task<PortalClient> RegisterAsync(string link, string name)
    {
        await EnterAsync(link, ("name", name), ("email", EmailOf(name)), ("password", Password));
        return this;
    }

    /// <summary>Sends a form that signs in, after which the antiforgery token is another.</summary>
    public async Task EnterAsync(string path, params (string Name, string Value)[] fields)
    {
        (await PostAsync(path, fields)).Expect(302);
        antiforgery = null;
    }

    public async Task<string> NewTokenAsync() => (await SubmitAsync("/account?handler=Token", ("name", "script"))).Secret;

    public async Task<Answer> SendAsync(
        HttpMethod method, string path, HttpContent? content = null, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method, new Uri(new Uri(Site), path)) { Content = content };
        foreach (var (name, value) in Token is null ? headers : [.. headers, ("Authorization", "Bearer " + Token)])
        {
            request.Headers.Add(name, value);
        }

        using var response = await http.SendAsync(request);
        return new Answer(
            (int)response.StatusCode,
            response.Headers.Location?.OriginalString,
            await response.Content.ReadAsByteArrayAsync(),
            response.Headers.Concat(response.Content.Headers)
                .ToDictionary(h => h.Key, h => string.Join(", ", h.Value), StringComparer.OrdinalIgnoreCase));
    }

    public static string EmailOf(string name) => name.ToLowerInvariant().Replace(' ', '.') + "@example.org";

    public static HttpContent Form(IEnumerable<(string Name, string Value)> fields, IEnumerable<(string Name, byte[] Content)>? files)
    {
        if (files is null)
        {
            return new FormUrlEncodedContent(fields.Select(field => KeyValuePair.Create(field.Name, field.Value)));
        }

        var form = new MultipartFormDataContent();
        foreach (var (name, value) in fields)
        {
            form.Add(new StringContent(value), name);
        }

        foreach (var (name, content) in files)
        {
            form.Add(new ByteArrayContent(content), "files", name);
        }

        return form;
    }

    public void Dispose() => http.Dispose();
}
