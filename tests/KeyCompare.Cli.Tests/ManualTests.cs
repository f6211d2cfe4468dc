using System.Text.RegularExpressions;
using KeyCompare.Testing.Portal;

namespace KeyCompare.Cli.Tests;

/// <summary>The README and the manual: every keycompare command in an sh block runs, and every link leads somewhere.</summary>
public partial class ManualTests
{
    private static readonly string[] Pages =
        ["README.md", "data/README.md", .. Directory.GetFiles(Repository.Path("docs"), "*.md").Select(path => "docs/" + Path.GetFileName(path)).Order(StringComparer.Ordinal)];

    public static TheoryData<string> PagesWithCommands => [.. Pages.Where(page => Commands(page).Count > 0)];

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public async Task A_pages_commands_run_in_order(string page)
    {
        var shell = Needs.Program("bash");
        using var scratch = new ScratchFolder();
        scratch.Copy(Repository.Path("data"), "data");
        scratch.Copy(Repository.Case(""), "tests/Cases");
        foreach (var command in Commands(page))
        {
            if (command.StartsWith("keycompare serve", StringComparison.Ordinal))
            {
                await AssertServes(command.Split(' ', StringSplitOptions.RemoveEmptyEntries)[2..], scratch);
                continue;
            }

            var result = Processes.Run(shell, ["-c", $"\"{Repository.Program}\" {command["keycompare".Length..]}"], scratch.Root);
            Assert.True(result.ExitCode == 0 && result.Output.Length > 0, $"{command}\n{result.Error}");
        }
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_every_page_is_linked_from_the_readme()
    {
        var links = Pages.SelectMany(page => Link().Matches(File.ReadAllText(Repository.Path(page)))
            .Select(link => (Page: page, Target: Repository.Path(Path.GetDirectoryName(page), link.Groups[1].Value)))).ToList();

        Assert.All(links, link => Assert.True(Path.Exists(link.Target), $"{link.Page} links to {link.Target}"));
        Assert.All(Pages.Skip(1), page => Assert.Contains(("README.md", Repository.Path(page)), links));
    }

    private static List<string> Commands(string page) =>
    [
        .. File.ReadAllText(Repository.Path(page)).Split("```").Where(block => block.StartsWith("sh\n", StringComparison.Ordinal))
            .SelectMany(block => block.Replace("\\\n", " ", StringComparison.Ordinal).Split('\n'))
            .Select(line => line.Split(" #")[0].Replace("dotnet run -c Release --project src/KeyCompare.Cli --", "keycompare", StringComparison.Ordinal))
            .Where(line => line.StartsWith("keycompare ", StringComparison.Ordinal)),
    ];

    /// <summary>The server does not start in the scratch folder, so its database is named in full.</summary>
    private static async Task AssertServes(string[] options, ScratchFolder scratch)
    {
        using var portal = new ServedPortal(
            links: 0, options.Length == 0 ? ["--database", scratch.Path("keycompare.db")] : [.. options.Select(word => word.StartsWith('-') ? word : scratch.Path(word))]);
        using var client = new PortalClient(portal.Site);
        Assert.Equal(200, (await client.GetAsync("/health")).Status);
    }

    [GeneratedRegex(@"\]\((?!https?:|#)([^)#]+)")]
    private static partial Regex Link();
}
