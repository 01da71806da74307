using Rhoa.Formats;
using Rhoa.Jobs;

namespace Rhoa.Cli.Options;

/// <summary>A layered earth on the command line.</summary>
internal static class ModelOptions
{
    public static void AddTo(RhoaCommand command, string purpose = "the model")
    {
        command.Takes("--rho", "LIST", $"The resistivities of {purpose} in Ω·m, from the top.");
        command.Takes("--thickness", "LIST", "The thicknesses in m of all its layers but the last.");
        command.Takes("--model", "FILE", $"Take {purpose} from a result.json, or from saved work.");
        command.Takes("--sounding", "NAME|INDEX", "Which sounding, where a file holds several.");
        command.Takes("--model-sounding", "NAME|INDEX", "Which of the file of --model, if not the same.");
    }

    public static LayeredEarth Required(Call call) => Optional(call) ?? throw new UsageException(Say("model-missing"));

    public static LayeredEarth? Optional(Call call)
    {
        bool hasOtherFile = call.Has("--like") || call.Files.Length > 0;
        if (call.Text("--model") is not { } path)
        {
            call.Refuse(true, Say("goes-with-model"), "--model-sounding");
            call.Refuse(!hasOtherFile, Say("nothing-to-choose-in"), "--sounding");
            return call.Has("--rho") ? new(call.Numbers("--rho"), call.Numbers("--thickness"))
                : call.Has("--thickness") ? throw new UsageException(Say("rho-missing"))
                : null;
        }

        if (call.Has("--rho") || call.Has("--thickness"))
        {
            throw new UsageException(Say("model-twice"));
        }

        IReadOnlyList<SavedModel> models = call.Job.Open(call.Source(path), ResultFile.ReadModels);
        string option = call.Has("--model-sounding") ? "--model-sounding" : "--sounding";
        if (models is [var only] && hasOtherFile && option == "--sounding")
        {
            return Usable(only, path);
        }

        call.ChoseModelBySounding = option == "--sounding";
        return Usable(Selection.ChooseModel(models, call.Text(option), path), path);
    }

    private static LayeredEarth Usable(SavedModel model, string path) =>
        model.IsFailed
            ? throw new UsageException(Say("model-failed").At(new() { File = path, Station = model.Name }))
            : model.Earth;
}
