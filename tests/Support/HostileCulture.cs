using System.Globalization;
using System.Runtime.CompilerServices;

namespace Ktmm.Tests.Support;

/// <summary>Runs every test with a decimal comma and a dotless i, or in the culture that KTMM_TEST_CULTURE names.</summary>
internal static class HostileCulture
{
    [ModuleInitializer]
    internal static void Apply()
    {
        CultureInfo culture = new(Environment.GetEnvironmentVariable("KTMM_TEST_CULTURE") ?? "tr-TR");
        CultureInfo.DefaultThreadCurrentCulture = culture;
        CultureInfo.CurrentCulture = culture;
    }
}
