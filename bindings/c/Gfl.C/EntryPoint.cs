using System.Text.Unicode;

namespace Gfl.C;

/// <summary>The one function that gfl.c calls, and so the one place where every exception becomes a status.</summary>
internal static unsafe class EntryPoint
{
    [UnmanagedCallersOnly(EntryPoint = "gfl_core_call")]
    private static Status Call(nint name, nint* arguments, byte* messageStart, int messageBytes)
    {
        var message = new Span<byte>(messageStart, messageBytes);
        try
        {
            return Attempt(Marshal.PtrToStringUTF8(name)!, arguments, message);
        }
        catch (OutOfMemoryException)
        {
            // It may have come from describing another error, so nothing here allocates.
            Write(message, "out of memory. Lower samples or latent_dim, or use fewer attributes");
            return Status.OutOfMemory;
        }
    }

    private static Status Attempt(string name, nint* arguments, Span<byte> message)
    {
        try
        {
            Dispatch(name, arguments);
            Write(message, "");
            return Status.Ok;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            (Status status, string cause) = Failure.Describe(error);
            Write(message, cause);
            return status;
        }
    }

    /// <summary>The arguments come in the order of gfl.h.</summary>
    private static void Dispatch(string name, nint* arguments)
    {
        EngineHandle EngineAt(int index) => Handles.Get<EngineHandle>(arguments[index], "engine");
        ResultHandle ResultAt(int index) => Handles.Get<ResultHandle>(arguments[index], "result");
        Model ModelAt(int index) => Handles.Get<Model>(arguments[index], "model");
        FitOptions OptionsAt(int index) => Options.Read(arguments[index]);
        Data DataAt(int index) => Caller.Sized<Data>(arguments[index], "gfl_data");
        string PathAt(int index) => Caller.Text(arguments[index], "the path");
        ref nint OutputAt(int index) => ref *(nint*)arguments[index];

        switch (name)
        {
            case "gfl_engine_open":
                OutputAt(1) = Handles.Add(new EngineHandle(threads: *(int*)arguments[0]));
                break;
            case "gfl_engine_describe":
                OutputAt(1) = EngineAt(0).Description;
                break;
            case "gfl_engine_set_progress":
                EngineAt(0).Progress = new ProgressCallback(Function: arguments[1], Context: arguments[2]);
                break;
            case "gfl_engine_cancel":
                EngineAt(0).Cancel();
                break;
            case "gfl_fit":
                OutputAt(3) = Handles.Add(EngineAt(0).Fit(DataAt(1), OptionsAt(2)));
                break;
            case "gfl_recluster":
                OutputAt(3) = Handles.Add(EngineAt(0).Recluster(ModelAt(1), OptionsAt(2)));
                break;
            case "gfl_predict":
                OutputAt(3) = Handles.Add(EngineAt(0).Predict(ModelAt(1), DataAt(2)));
                break;
            case "gfl_result_solution":
                OutputAt(1) = ResultAt(0).Solution;
                break;
            case "gfl_result_model":
                OutputAt(1) = Handles.Add(ResultAt(0).Model);
                break;
            case "gfl_model_save":
                ModelFiles.Save(ModelAt(0), PathAt(1));
                break;
            case "gfl_model_load":
                OutputAt(1) = Handles.Add(ModelFiles.Load(PathAt(0)));
                break;
            case "gfl_engine_close":
                Handles.Free<EngineHandle>(arguments[0], "engine");
                break;
            case "gfl_result_free":
                Handles.Free<ResultHandle>(arguments[0], "result");
                break;
            case "gfl_model_free":
                Handles.Free<Model>(arguments[0], "model");
                break;
            default:
                throw new StatusException(Status.Unavailable, $"gfl-core is older than libgfl, and lacks {name}");
        }
    }

    /// <summary>A text that is too long is cut after a whole character.</summary>
    private static void Write(Span<byte> message, string text)
    {
        Utf8.FromUtf16(text, message[..^1], out _, out int written);
        message[written] = 0;
    }
}
