using System.Globalization;
using Avalonia.Controls;
using Avalonia.Headless;
using Avalonia.Input;

namespace Desktop.Tests;

public sealed class WindowTests : IDisposable
{
    private static readonly HeadlessUnitTestSession Session = HeadlessUnitTestSession.StartNew(typeof(App));
    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    public void Dispose() => Directory.Delete(folder, true);

    [Fact]
    public Task A_sheet_is_fitted_with_progress_shown_in_the_users_culture_and_saved() =>
        InWindow(
            async (window, model) =>
            {
                CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo("fr-FR");
                List<double> seen = [];
                window.Get<ProgressBar>("Bar").ValueChanged += (_, change) => seen.Add(change.NewValue);
                Assert.False(window.Get<Button>("Save").IsEnabled);

                await model.OpenAsync("sounding.csv");
                Assert.InRange(seen.Count, 20, 2000);
                Assert.InRange(seen[0], 0.001, 0.1);
                Assert.Contains("<svg", window.Get<Avalonia.Svg.Skia.Svg>("Figure").Source, StringComparison.Ordinal);

                // The control draws its source in the background, and has no size until then.
                Control figure = window.Get<Control>("Figure");
                for (int wait = 0; wait < 600 && figure.Bounds.Width == 0; wait++)
                {
                    await Task.Delay(100);
                    window.UpdateLayout();
                }

                Assert.InRange(figure.Bounds.Width, 800, 1000);
                string layers = window.Get<SelectableTextBlock>("Layers").Text!;
                Assert.Matches(@"\d,\d+–\d+,\d", layers);
                Assert.DoesNotContain('.', layers);

                Assert.True(window.Get<Button>("Save").IsEnabled);
                await model.SaveAsync(folder);
                Assert.Contains(
                    "<svg",
                    File.ReadAllText(Path.Combine(folder, "report.html")),
                    StringComparison.Ordinal
                );
            }
        );

    [Fact]
    public Task Escape_cancels_and_a_missing_file_is_named_while_the_last_sheet_stays() =>
        InWindow(
            async (window, model) =>
            {
                await model.OpenAsync("sounding.csv");
                Task fitting = model.OpenAsync("survey.csv");
                Assert.Equal("Fitting survey.csv…", window.Get<SelectableTextBlock>("Status").Text);
                window.KeyPressQwerty(PhysicalKey.Escape, RawInputModifiers.None);
                await fitting;
                Assert.Equal("Cancelled.", window.Get<SelectableTextBlock>("Status").Text);
                Assert.False(window.Get<Button>("Cancel").IsVisible);

                await model.OpenAsync("gone.csv");
                Assert.StartsWith(
                    "gone.csv is not there.",
                    window.Get<SelectableTextBlock>("Problem").Text,
                    StringComparison.Ordinal
                );
                Assert.Equal(1, window.Get<ComboBox>("Stations").ItemCount);
            }
        );

    [Fact]
    public Task A_slip_in_the_sheet_is_among_the_notices() =>
        InWindow(
            async (window, model) =>
            {
                string sheet = Path.Combine(folder, "slip.csv");
                File.WriteAllText(
                    sheet,
                    "AB/2,rhoa\n1,100\n1.5,101\n2,99\n3,100\n5,1000\n7,101\n10,100\n15,99\n20,100\n30,101\n"
                );
                await model.OpenAsync(sheet);
                Assert.Contains(window.Get<ItemsControl>("Notices").Items.Cast<string>(), notice =>
                    notice.Contains("ow 6", StringComparison.Ordinal)
                );
            }
        );

    [Fact]
    public Task Saving_over_an_earlier_report_asks_first_and_leaves_none_of_its_files() =>
        InWindow(
            async (window, model) =>
            {
                await model.OpenAsync("survey.csv");
                await model.SaveAsync(folder);
                await model.OpenAsync("sounding.csv");

                await model.SaveAsync(folder);
                Assert.True(window.Get<StackPanel>("Question").IsVisible);
                Assert.True(File.Exists(Path.Combine(folder, "sites.csv")));

                await model.ReplaceAsync();
                Assert.False(window.Get<StackPanel>("Question").IsVisible);
                Assert.False(File.Exists(Path.Combine(folder, "sites.csv")));
                Assert.True(File.Exists(Path.Combine(folder, "report.html")));
            }
        );

    [Theory]
    [InlineData("loop.csv", "loop.csv holds the readings of a loop or a meter. This window fits only")]
    [InlineData("line.csv", "line.csv holds a line of electrodes. This window fits only")]
    public Task Another_kind_of_file_is_refused_in_the_users_words(string file, string expected) =>
        InWindow(
            async (window, model) =>
            {
                await model.OpenAsync(file);
                Assert.StartsWith(expected, window.Get<SelectableTextBlock>("Problem").Text, StringComparison.Ordinal);
            }
        );

    private static Task<bool> InWindow(Func<MainWindow, SoundingViewModel, Task> use) =>
        Session.Dispatch(
            async () =>
            {
                SoundingViewModel model = new();
                MainWindow window = new(model);
                window.Show();
                await use(window, model);
                window.Close();
                return true;
            },
            default
        );
}
