// Do not edit. Written by: dotnet run --project nano/Rhoa.Nano.FilterDesign
namespace Rhoa.Nano;

/// <summary>The ideal Schlumberger filter, ρa(s) = Σ w_j T(a_j/s), fitted to the curves of the desktop core.</summary>
internal static class FilterTable
{
    public const int PerDecade = 8;

    public static readonly float[] Abscissae =
    {
        0.013335214f, 0.017782794f, 0.023713738f, 0.031622775f, 0.04216965f, 0.056234132f,
        0.07498942f, 0.1f, 0.13335215f, 0.17782794f, 0.23713738f, 0.31622776f,
        0.4216965f, 0.56234133f, 0.7498942f, 1f, 1.3335215f, 1.7782794f,
        2.3713737f, 3.1622777f, 4.216965f, 5.623413f, 7.498942f, 10f,
        13.335215f, 17.782795f, 23.713737f, 31.622776f, 42.16965f, 56.23413f,
        74.98942f, 100f, 133.35214f,
    };

    public static readonly float[] Weights =
    {
        4.3275386E-06f, -3.7109494E-05f, 0.0003243702f, -0.001679608f, 0.0056917034f, -0.013364671f,
        0.022735156f, -0.025735741f, 0.012204487f, 0.025047053f, -0.06467903f, 0.07913308f,
        0.0014749919f, -0.091958635f, 0.26239464f, -0.0044221226f, 0.12957709f, 0.9906088f,
        0.28201413f, 1.0862255f, -0.40091002f, -4.1799226f, 4.2415295f, -1.5264328f,
        0.043322563f, 0.24269843f, -0.18245064f, 0.098821506f, -0.04560869f, 0.017928794f,
        -0.0056413817f, 0.0012509286f, -0.00014443541f,
    };
}
