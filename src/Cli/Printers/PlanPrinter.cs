using System.Globalization;
using System.Text.Json.Nodes;

namespace Bosonic.Cli;

/// <summary>Prints a plan, for --explain.</summary>
internal static class PlanPrinter
{
    // What the process holds before it has computed anything.
    private const double RuntimeBytes = 60e6;

    // More steps than this are shown added up by kind.
    private const int MostStepsShown = 12;

    public static void Print(Terminal terminal, Plan plan, bool asJson)
    {
        double bytes = Math.Round(RuntimeBytes + plan.PredictedBytes);
        if (asJson)
        {
            terminal.Print(
                new()
                {
                    ["predictedSeconds"] = Json.Number(plan.PredictedSeconds),
                    ["predictedBytes"] = Json.Number(bytes),
                    ["steps"] = Json.Array(plan.Steps, step => new JsonObject
                    {
                        ["method"] = step.Method,
                        ["arithmetic"] = Json.Name(step.Arithmetic),
                        ["route"] = step.Route,
                        ["tasks"] = step.Tasks,
                        ["predictedSeconds"] = Json.Number(step.PredictedSeconds),
                    }),
                }
            );
            return;
        }

        if (plan.Steps.Count == 0)
        {
            terminal.Line("There is nothing to compute.");
            return;
        }

        terminal.Table([
            ["method", "arithmetic", "in", "tasks", "predicted"],
            .. (plan.Steps.Count > MostStepsShown ? plan.Summarised() : plan).Steps.Select(step =>
                new[]
                {
                    step.Method,
                    Json.Name(step.Arithmetic),
                    step.Route,
                    step.Tasks.ToString(CultureInfo.InvariantCulture),
                    Deadline.Describe(step.PredictedSeconds),
                }
            ),
        ]);
        terminal.Line($"Predicted: {Deadline.Describe(plan.PredictedSeconds)} and {bytes / 1e6:0} MB.");
    }
}
