using System.Globalization;
using static System.FormattableString;

namespace Rhoa.Tests.Sheets;

/// <summary>One reading of a random line, with its electrodes by their numbers from 1, where 0 is remote.</summary>
internal sealed record Shot(int A, int B, int M, int N, double Spacing, double Rho)
{
    public double? X(int number) => number == 0 ? null : (number - 1) * Spacing;

    /// <summary>From the textbook's formula, not from Rhoa's.</summary>
    public double K => Math.Tau / (Inverse(A, M) - Inverse(B, M) - Inverse(A, N) + Inverse(B, N));

    public double R => Rho / K;

    public string Numbers(string gap, int first = 1) =>
        string.Join(gap, new[] { A, B, M, N }.Select(number => number + first - 1));

    public string Positions(string gap, string remote, string each = "{0}") =>
        string.Join(
            gap,
            new[] { A, B, M, N }.Select(number =>
                string.Format(CultureInfo.InvariantCulture, each, X(number) ?? (object)remote)
            )
        );

    private double Inverse(int from, int to) => from * to == 0 ? 0 : 1 / (Math.Abs(from - to) * Spacing);
}

/// <summary>Writes synthetic lines as each instrument does, with none of Rhoa's own writers.</summary>
internal static class SurveyFormats
{
    public static readonly Dictionary<string, (bool HasPoles, bool NeedsSpacing, Func<Shot[], int, string> Write)> All =
        new()
        {
            ["agi"] = (false, false, (shots, _) =>
                Text(
                    [
                        "Advanced Geosciences, Inc. SuperSting",
                        $"Firmware version: 01 Records: {shots.Length}",
                        "Unit: meter",
                    ],
                    shots,
                    (s, i) =>
                        $"{i},USER,20240501,10:00:00,{s.R:E8}, 12,100,{s.Rho:E8},line,{s.Positions(",", "", "{0},0,0")},Cmd={i}"
                )
            ),
            ["ares"] = (false, false, (shots, _) =>
                Text(
                    [
                        "Device: ARES II",
                        Invariant($"Electrode distance: {shots[0].Spacing} m"),
                        "Measured data:",
                        "C1[el]\tC2[el]\tP1[el]\tP2[el]\tPn\tPn+1\tArray\tUout[V]\tI[mA]\tU[mV]\tEP[mV]\tAppRes[Ohmm]\tSt-dev[%]",
                    ],
                    shots,
                    (s, _) => $"{s.Numbers("\t", 0)}\tP1\tP2\tDD\t170.0\t100.0\t{100 * s.R:F7}\t3\t{s.Rho}\t1.2"
                )
            ),
            ["das1"] = (false, false, (shots, count) =>
                Text(
                    [
                        "! Data File written by ERTLab DACQ",
                        "#elec_start",
                        .. Electrodes(shots, count, (n, x) => $"002,{n:D2} +7.0 {x} +.00000 +.00000 {n}"),
                        "#elec_end",
                        .. "abmn".SelectMany(
                            (c, i) =>
                                new[] { $"#data_{c}_cable_col= {2 + (2 * i)}", $"#data_{c}_elec_col= {3 + (2 * i)}" }
                        ),
                        "#data_res_col= 010",
                        "#data_std_res_col= 011",
                        "#data_start",
                    ],
                    shots,
                    (s, i) => $"{i:D6} 002,{s.Numbers(" 002,")} {s.R} {0.012 * s.R}",
                    "#data_end"
                )
            ),
            ["electra"] = (false, false, (shots, count) =>
                Text(
                    [
                        "Default",
                        "#Created by Electra Manager",
                        "#X\tY\tZ",
                        .. Electrodes(shots, count, (_, x) => $"{x}\t0.00\t0.00"),
                        "#Meas.\tStatus\tA\tB\tM\tN\tI(AB)\tV(MN)\tK/(2pi)\tRhoa\tZ(AB)",
                        "#[#]\t[E/D/N]\t[#]\t[#]\t[#]\t[#]\t[mApp]\t[mVpp]\t-\t[ohm m]\t[ohm]",
                        "1\tD\t1\t4\t2\t3\t50.0\t1.0\t1.0\t9.0\t900",
                    ],
                    shots,
                    (s, i) => $"{i + 1}\tE\t{s.Numbers("\t")}\t50.0\t{50 * s.R:F7}\t{s.K / Math.Tau:F7}\t{s.Rho}\t900"
                )
            ),
            ["lund"] = (true, false, (shots, _) =>
                Text(
                    [
                        "",
                        "0   { first station coordinate }",
                        "2024-05-01 10:00:00   ver. 2.12",
                        Invariant($"{shots[0].Spacing}   {{ electrode take-out spacing }}"),
                        "1   { no. of protocol files used }",
                        "LINE 5",
                        "LINE.ORG",
                        $"{shots.Length} 1",
                        "0",
                        "2024-05-01 10:00:10   ver. 2.12",
                    ],
                    shots,
                    (s, _) => $" {s.Positions(" ", "1e38")} {s.R:E8} 1.2 1 1"
                )
            ),
            ["ohmpi"] = (true, true, (shots, _) =>
                Text(["time,a,b,m,n,vmn_[mV],vmn_std_[%],iab_[mA],r_[Ohm],r_std_[%],nb_stack"], shots, (s, _) =>
                    $"2024-05-01T10:00:00,{s.Numbers(",")},{10 * s.R},9,10.0,{s.R},{1.2 * Math.Sign(s.R)},2"
                )
            ),
            ["r2"] = (false, true, (shots, _) =>
                Text([$"{shots.Length}"], shots, (s, i) => $"{i}\t{s.Numbers("\t")}\t{s.R}\t-3.1")
            ),
            ["res2dinv"] = (false, false, (shots, _) =>
                Text(
                    ["; a comment", "Line", "1", "11", "0", "Type of measurement", "1", $"{shots.Length}", "2", "0"],
                    shots,
                    (s, _) => $"4, {s.Positions(", ", "", "{0}, 0")}, {s.R}",
                    "0",
                    "0"
                )
            ),
            ["syscal"] = (true, false, (shots, _) =>
                Text(
                    [" El-array Spa.1 Spa.2 Spa.3 Spa.4 Rho  Dev.  M   Sp   Vp   In   Time Cole Tau Date"],
                    shots,
                    (s, _) =>
                        $" Mixed / non conventional {s.Positions(" ", "9999999.00", "{0:F2}")} {s.Rho} 1.2 0.00 3.5 {80 * s.R:F7} 80.000 500 0.00 16.08.2011 09:12:33"
                )
            ),
            ["prosys3"] = (true, false, (shots, _) =>
                Text(
                    [
                        ",El-array,xA (m),xB (m),xM (m),xN (m),Rho (Ohm.m),Dev. M,Dev. Rho (%),M (mV/V),VMN (mV),IAB (mA),Time (ms),M1 (mV/V)",
                    ],
                    shots,
                    (s, _) => $",Wenner,{s.Positions(",", "-9999")},{s.Rho},0.4,1.2,3.5,{80 * s.R},80,500,7.1"
                )
            ),
            ["terrameter"] = (true, false, (shots, _) =>
                Text(
                    [
                        "N\tTime\tMeasID\tA(x)\tA(y)\tA(z)\tB(x)\tB(y)\tB(z)\tM(x)\tM(y)\tM(z)\tN(x)\tN(y)\tN(z)\tR(Ohm)\tVar(%)",
                    ],
                    shots,
                    (s, i) => $"{i}\t2024-05-01 10:00:00\t{i}\t{s.Positions("\t", "1e10", "{0}\t0\t0")}\t{s.R}\t1.2",
                    "-----",
                    "1\t2\t3"
                )
            ),
            ["unified"] = (true, false, (shots, count) =>
                Text(
                    [
                        $"{count}",
                        "# x/mm z/mm",
                        .. Electrodes(shots, count, (_, x) => $"{1000 * x} 0"),
                        $"{shots.Length + 1}",
                        "# a b m n u(mV) i/mA valid",
                        "1 4 2 3 5 5 0",
                    ],
                    shots,
                    (s, _) => $"{s.Numbers(" ")} {10 * s.R} 10 1",
                    "0"
                )
            ),
            ["table"] = (true, false, (shots, _) =>
                Text(["Line 7", "A (m);B (m);M (m);N (m);AB/2;Resistividad aparente"], shots, (s, _) =>
                    $"{s.Positions(";", "")};{(s.B - s.A) * s.Spacing / 2};{s.Rho}"
                )
            ),
        };

    /// <summary>Wenner, dipole-dipole or pole-dipole readings along 10 to 24 electrodes.</summary>
    public static (Shot[] Shots, int Electrodes) Line(Random random, bool mayHavePoles)
    {
        (int count, double spacing, int kind) = (
            random.Next(10, 25),
            random.GetItems([0.25, 0.5, 1, 2, 2.5, 5, 10], 1)[0],
            random.Next(mayHavePoles ? 3 : 2)
        );
        IEnumerable<Shot> shots =
            from n in Enumerable.Range(1, random.Next(2, 5))
            from a in Enumerable.Range(1, count)
            let rho = Math.Round(80 * Math.Exp(0.4 * random.NextDouble()), 3)
            select kind switch
            {
                0 => new Shot(a, a + (3 * n), a + n, a + (2 * n), spacing, rho),
                1 => new Shot(a, a + 1, a + n + 1, a + n + 2, spacing, rho),
                _ => new Shot(a, 0, a + n, a + n + 1, spacing, rho),
            };
        return ([.. shots.Where(shot => Math.Max(shot.B, shot.N) <= count)], count);
    }

    private static IEnumerable<string> Electrodes(Shot[] shots, int count, Func<int, double, FormattableString> row) =>
        Enumerable.Range(1, count).Select(number => Invariant(row(number, (number - 1) * shots[0].Spacing)));

    private static string Text(
        string[] head,
        Shot[] shots,
        Func<Shot, int, FormattableString> row,
        params string[] foot
    ) => string.Join('\n', [.. head, .. shots.Select((shot, i) => Invariant(row(shot, i + 1))), .. foot, ""]);
}
