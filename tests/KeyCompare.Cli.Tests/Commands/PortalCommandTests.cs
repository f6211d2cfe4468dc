using System.Net;
using System.Net.Sockets;
using KeyCompare.Testing.Portal;

namespace KeyCompare.Cli.Tests.Commands;

/// <summary>serve, backup and restore, through the built program.</summary>
public sealed class PortalCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_portal_starts_from_nothing_and_moves_to_another_database_with_its_users_still_signed_in()
    {
        var (first, second, backup) = (scratch.Path("first.db"), scratch.Path("second.db"), scratch.Path("backup.zip"));
        using var portal = new ServedPortal(1, "--database", first);
        using var administrator = new PortalClient(portal.Site);
        (await administrator.GetAsync("/health")).Expect(200);
        (await administrator.GetAsync("/api/comparisons")).Expect(401);
        await administrator.RegisterAsync(portal.Links[0], "Administrator");

        Assert.Contains("accounts: 1", Processes.KeyCompare("backup", backup, "--database", first).Output);
        Assert.Equal(0, Processes.KeyCompare("restore", backup, "--database", second).ExitCode);
        Assert.Contains("in use", Processes.KeyCompare("restore", backup, "--database", second).Error);

        using var moved = new ServedPortal(1, "--database", second, "--reset-password", "administrator@example.org");
        administrator.Site = moved.Site;
        Assert.Contains("Restored a backup", (await administrator.GetAsync("/administration/trail")).Expect(200).Text);
        Assert.Contains("Choose a password", (await administrator.GetAsync(moved.Links[0])).Text);
    }

    [Fact]
    public async Task The_demo_gives_each_role_a_link_and_no_password()
    {
        using var portal = new ServedPortal(3, "--demo");
        foreach (var (link, role) in portal.Links.Zip(["pilot", "participant", "auditor"]))
        {
            using var person = new PortalClient(portal.Site);
            (await person.PostAsync("/sign-in", [("email", $"{role}@demo.invalid"), ("password", "")])).Expect(422);
            await person.EnterAsync(link, ("password", PortalClient.Password));

            var comparisons = (await person.GetAsync("/api/comparisons")).Json.EnumerateArray().ToList();

            Assert.Equal([role, role, role], comparisons.Select(comparison => comparison.GetProperty("role").GetString()));
            Assert.Equal(2, comparisons.Count(comparison => comparison.GetProperty("name").GetString().StartsWith("Simulated", StringComparison.Ordinal)));
        }
    }

    [Theory]
    [InlineData("is not an address to listen on", "serve", "--urls", "5080")]
    [InlineData("leave out --database", "serve", "--demo", "--database", "portal.db")]
    [InlineData("There is no database", "backup", "backup.zip")]
    [InlineData("cannot be read", "restore", "missing.zip")]
    public void A_mistake_is_explained_and_leaves_no_file(string message, params string[] arguments)
    {
        var result = Processes.Run(Repository.Program, arguments, scratch.Root);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Error);
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Root));
    }

    [Fact]
    public void A_port_in_use_is_explained_without_a_stack_trace()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();

        var result = Processes.KeyCompare("serve", "--urls", $"http://{taken.LocalEndpoint}", "--database", scratch.Path("portal.db"));

        Assert.Equal(2, result.ExitCode);
        Assert.StartsWith("error: The portal cannot listen", result.Error);
        Assert.DoesNotContain("certificate", result.Error);
    }
}
