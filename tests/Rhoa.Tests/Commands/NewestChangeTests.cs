using System.Globalization;

namespace Rhoa.Tests.Commands;

/// <summary>A station of 150 weekly rounds, whose deep array steps down by 2 % at round 60 and back at round 100.</summary>
public class NewestChangeTests : Workspace
{
    private const string Monitor = "monitor - --rho 60,200,35 --thickness 3,30 --vary 1,3";
    private const int Rounds = 150;

    [Theory]
    [InlineData(1, 0.8, "-(19|20)")]
    [InlineData(2, 0.8, "-(19|20)")]
    [InlineData(9, 1.0 / 6, "-83")]
    [InlineData(21, 1.0 / 3, "-6[67]")]
    [InlineData(1, 3, "(199|200|201)")]
    public void The_newest_change_leads_in_true_per_cent_and_the_earlier_ones_stay(
        int rounds,
        double factor,
        string size
    )
    {
        string output = Run(Monitor, string.Join('\n', Rows(Rounds - rounds, factor))).Output;
        Assert.Matches($@"^Layer 3 changed by {size}[.\d]* ± .* and {Date(Rounds - rounds)}", output);
        Assert.Contains(" 3 steps or drifts", output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_newest_change_that_the_varied_layers_miss_fails_the_fit_and_is_named()
    {
        Outcome outcome = Run(
            "monitor - --rho 60,200,35 --thickness 3,30 --vary 1",
            string.Join('\n', Rows(Rounds - 1, 0.5))
        );
        Assert.Equal(2, outcome.Status);
        Assert.Matches(
            "^The fit failed: in the newest round, AB/2 = 300 m, MN/2 = 75 m reads -(4[89]|50)",
            outcome.Output
        );
    }

    [Fact]
    public void With_no_layers_arrays_that_change_unlike_are_followed_each_on_its_own()
    {
        Outcome outcome = Run("monitor -", string.Join('\n', Rows(Rounds - 1, 0.5)));
        Assert.Equal(0, outcome.Status);
        Assert.Matches("^The ground changed by -(4[89]|50).*AB/2 = 300 m", outcome.Output);
    }

    [Fact]
    public void The_order_of_the_rows_has_no_say()
    {
        string[] rows = [.. Rows(Rounds, 1)];
        string ordered = Run(Monitor, string.Join('\n', rows)).Output;
        new Random(1).Shuffle(rows.AsSpan(1));
        Assert.Equal(ordered, Run(Monitor, string.Join('\n', rows)).Output);
    }

    [Fact]
    public void A_larger_earlier_change_is_named_in_the_lead() =>
        Assert.Matches(@"The largest was -(49|50)", Run(Monitor, string.Join('\n', Rows(30, 0.5))).Output);

    private static string Date(int round) =>
        new DateOnly(2021, 1, 4).AddDays(7 * round).ToString("O", CultureInfo.InvariantCulture);

    private static IEnumerable<string> Rows(int from, double factor)
    {
        Random random = new(2);
        yield return "Date,AB/2,MN/2,rho_a";
        for (int round = 0; round < Rounds; round++)
        {
            double deep = 35 * (round is >= 60 and < 100 ? 0.98 : 1) * (round >= from ? factor : 1);
            LayeredEarth earth = new(
                [60 * Math.Exp(0.2 * Math.Cos(Math.Tau * 7 * round / 365.25)), 200, deep],
                [3, 30]
            );
            foreach ((int halfAb, int halfMn) in new[] { (12, 4), (300, 75) })
            {
                double rho =
                    Made.Read(earth, ElectrodeArray.Schlumberger(halfAb, halfMn))
                    * (0.998 + (0.004 * random.NextDouble()));
                yield return FormattableString.Invariant($"{Date(round)},{halfAb},{halfMn},{rho}");
            }
        }
    }
}
