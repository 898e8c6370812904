using System.Text;
using static BnGen.Tool.Html;

namespace BnGen.Tool;

/// <summary>A time course as a page, with a plot for every few markers.</summary>
internal static class CoursePage
{
    private const int MostPoints = 500_000;
    private const int Width = 640, Height = 240, Left = 48, Top = 12, Bottom = 44, Ticks = 4;

    // Okabe and Ito's colours, which stay apart for colour-blind readers.
    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

    public static string Write(TimeCourse course)
    {
        string[] markers = [.. course.Markers.Distinct()];
        if ((long)markers.Length * (course.Steps / course.Every) > MostPoints)
        {
            throw new ArgumentException(
                $"A page plots at most {Wording.Number(MostPoints)} points. Use --every or --markers, or write CSV.");
        }

        List<Moment> moments = [.. course.Moments()];
        var page = new Page(course.Dynamics, "time course", attractors: null);
        page.Add("<h2>Share of cells with each marker on</h2>");
        page.Paragraph(Method(course));
        foreach (var shown in markers.Index().Chunk(Colours.Length))
            page.Figure(Plot(moments, shown, course.IsContinuous ? "Time" : "Steps"), "");
        double error = 100 / Math.Sqrt(course.Cells);
        return page.Finish(string.Create(CultureInfo.InvariantCulture,
            $"Estimated by simulation with BnGen: 95% of the shares are within ±{error:G2}% of the true chance."));
    }

    private static string Method(TimeCourse course)
    {
        string start = course.Start is { } state ? $"the state {state}" : "random states";
        string step = course.Timing.Schedule switch
        {
            _ when course.Dynamics.Analysis.Options.Update == UpdateMode.Synchronous => "A step updates all variables at once.",
            Schedule.OneAtATime => "A step updates one variable.",
            Schedule.RandomOrder => "A step updates every variable once, in a random order.",
            _ => "Time is continuous.",
        };
        string noise = course.Timing.Noise > 0 ? FormattableString.Invariant($" The noise is {course.Timing.Noise}.") : "";
        return $"{Words.Counted(course.Cells, "cell")} from {start}, with seed {course.Seed}. {step}{noise}"
            + Rates("up", course.Timing.RatesUp) + Rates("down", course.Timing.RatesDown);

        static string Rates(string direction, IReadOnlyDictionary<string, double> rates) => rates.Count == 0
            ? ""
            : $" Rates {direction}: {Words.Names(rates.Select(Rate))}.";

        static string Rate(KeyValuePair<string, double> rate) => FormattableString.Invariant($"{rate.Key}={rate.Value}");
    }

    private static string Plot(List<Moment> moments, (int Column, string Name)[] markers, string unit)
    {
        double end = moments[^1].Time;
        int legend = Left + Width + 20, whole = legend + 32 + (int)markers.Max(marker => WidthOf(marker.Name));
        var svg = new StringBuilder($"<svg class=\"course\" role=\"img\" width=\"{whole}\" ")
            .Append(null, $"viewBox=\"0 0 {whole} {Top + Height + Bottom}\">\n");
        for (int tick = 0; tick <= Ticks; tick++)
        {
            int x = Left + (Width * tick / Ticks), y = Top + Height - (Height * tick / Ticks);
            string time = (end * tick / Ticks).ToString("G6", CultureInfo.InvariantCulture);
            svg.Append(null, $"<path d=\"M{Left} {y}h{Width}M{x} {Top}v{Height}\" stroke=\"#e6eaf0\"/>");
            svg.Append(null, $"<text x=\"{Left - 8}\" y=\"{y + 4}\" text-anchor=\"end\">{100 * tick / Ticks}%</text>");
            svg.Append(null, $"<text x=\"{x}\" y=\"{Top + Height + 18}\" text-anchor=\"middle\">{time}</text>\n");
        }

        svg.Append(null, $"<text x=\"{Left + (Width / 2)}\" y=\"{Top + Height + 38}\" text-anchor=\"middle\">{unit}</text>\n");
        foreach (var (place, (column, name)) in markers.Index())
        {
            string stroke = $"fill=\"none\" stroke=\"{Colours[place]}\" stroke-width=\"2\"";
            string points = string.Join(' ', moments.Select(moment => Point(moment.Time / end, moment.Shares[column])));
            int y = Top + 10 + (20 * place);
            svg.Append(null, $"<polyline {stroke} points=\"{points}\"/><path {stroke} d=\"M{legend} {y}h18\"/>");
            svg.Append(null, $"<text x=\"{legend + 24}\" y=\"{y + 4}\">{Text(name)}</text>\n");
        }

        return svg.Append("</svg>").ToString();
    }

    private static string Point(double across, double up) =>
        $"{Number(Left + (Width * across))},{Number(Top + (Height * (1 - up)))}";
}
