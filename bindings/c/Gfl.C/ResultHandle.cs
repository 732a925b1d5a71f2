using System.Collections.Immutable;

namespace Gfl.C;

/// <summary>gfl_result: a model, and its labelling of some nodes.</summary>
internal sealed class ResultHandle : IDisposable
{
    private readonly OwnedMemory memory = new();

    private ResultHandle(
        Model model,
        ImmutableArray<int> clusters,
        ImmutableArray<float> confidence,
        ImmutableArray<float> embedding,
        ImmutableArray<Notice> notices,
        double lambda
    )
    {
        Model = model;
        var solution = new SolutionLayout(
            Nodes: clusters.Length,
            K: model.Clusters.Max() + 1,
            LatentDim: embedding.Length / clusters.Length,
            NoticeCount: notices.Length,
            memory.Copy(clusters.AsSpan()),
            memory.Copy(confidence.AsSpan()),
            memory.Copy(embedding.AsSpan()),
            memory.Copy<NoticeLayout>([.. notices.Select(Copy)]),
            lambda
        );
        Solution = memory.Copy(solution);
    }

    public Model Model { get; }

    /// <summary>The address of its gfl_solution.</summary>
    public nint Solution { get; }

    public static ResultHandle Of(FitResult fit) =>
        new(fit.Model, fit.Clusters, fit.Confidence, fit.Embedding, fit.Notices, fit.Lambda);

    public static ResultHandle Of(Prediction prediction, Model model) =>
        new(
            model,
            prediction.Clusters,
            prediction.Confidence,
            prediction.Embedding,
            prediction.Notices,
            lambda: double.NaN
        );

    public void Dispose() => memory.Dispose();

    private NoticeLayout Copy(Notice notice) =>
        new(memory.Copy(notice.Code), memory.Copy(Spelling.Of(notice.Text)), notice.IsWarning ? 1 : 0);

    /// <summary>gfl_notice.</summary>
    private readonly record struct NoticeLayout(nint Code, nint Text, int IsWarning);

    /// <summary>gfl_solution.</summary>
    private readonly record struct SolutionLayout(
        int Nodes,
        int K,
        int LatentDim,
        int NoticeCount,
        nint Clusters,
        nint Confidence,
        nint Embedding,
        nint Notices,
        double Lambda
    );
}
