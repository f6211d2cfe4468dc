using System.Globalization;

namespace KeyCompare.Formats.Tests;

public class LocaleTests
{
    /// <summary>A runtime with no locale data would ignore LC_ALL, and the runs in other locales would prove nothing.</summary>
    [Fact]
    public void The_tests_run_in_the_locale_that_LC_ALL_names()
    {
        var named = Environment.GetEnvironmentVariable("LC_ALL") is [_, _, '_', _, _, ..] locale && OperatingSystem.IsLinux() ? locale[..5].Replace('_', '-') : null;

        Assert.Equal(",", new CultureInfo("de-DE").NumberFormat.NumberDecimalSeparator);
        Assert.Equal(named ?? CultureInfo.CurrentCulture.Name, CultureInfo.CurrentCulture.Name);
    }
}
