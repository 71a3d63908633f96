using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using System.Security.Cryptography;
using TpnVerify.Reports.Output;
using TpnVerify.Text;

namespace TpnVerify.Reports.Qualification;

/// <summary>The build and the machine that a qualification is about.</summary>
/// <param name="Features">Those that the runtime uses, which decide the code that it generates.</param>
internal sealed record Installation(
    string Version, string Runtime, string System, string Architecture, int Cores, IReadOnlyList<string> Features, IReadOnlyList<(string Name, string Sha256)> Assemblies)
{
    public static Installation Current() => new(
        OutputContext.Version,
        RuntimeInformation.FrameworkDescription,
        RuntimeInformation.OSDescription,
        RuntimeInformation.ProcessArchitecture.ToString(),
        Environment.ProcessorCount,
        [.. KnownFeatures().Where(feature => feature.IsUsed).Select(feature => feature.Name)],
        [.. Directory.GetFiles(AppContext.BaseDirectory, "*.dll").Order(StringComparer.Ordinal).Select(path => (Path.GetFileName(path), Sha256Of(path)))]);

    private static (string Name, bool IsUsed)[] KnownFeatures() =>
    [
        ("SSE4.2", Sse42.IsSupported), ("POPCNT", Popcnt.IsSupported), ("BMI2", Bmi2.IsSupported), ("FMA", Fma.IsSupported),
        ("AVX2", Avx2.IsSupported), ("AVX-512", Avx512F.IsSupported), ("AdvSIMD", AdvSimd.IsSupported),
        ("128-bit vectors", Vector128.IsHardwareAccelerated), ("256-bit vectors", Vector256.IsHardwareAccelerated), ("512-bit vectors", Vector512.IsHardwareAccelerated),
    ];

    private static string Sha256Of(string path) => InputFile.Guard(path, () =>
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    });
}
