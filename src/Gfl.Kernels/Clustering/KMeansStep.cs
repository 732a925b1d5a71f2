using Gfl.Kernels.Backends;
using ILGPU;
using ILGPU.Algorithms;

namespace Gfl.Kernels.Clustering;

/// <summary>
/// One of Lloyd's steps on a GPU, for several runs. A group assigns a part of the points of one run, and adds them up
/// by cluster. <see cref="CentreUpdate"/> then joins the parts.
/// </summary>
/// <param name="Points">The same for every run.</param>
/// <param name="Count">Of the points.</param>
/// <param name="Runs">How many there are.</param>
/// <param name="Clusters">Of each run.</param>
/// <param name="Centres">[run][cluster][dimension], updated. One without points stays.</param>
/// <param name="Labels">[run][Points.Pitch], written.</param>
/// <param name="Distances">Likewise, squared, to the centres as they were.</param>
/// <param name="Sums">[part][run][cluster][each dimension, and then the size].</param>
/// <param name="Moves">Like the centres: how far each coordinate went.</param>
internal readonly unsafe record struct KMeansStep(
    PointColumns Points,
    int Count,
    int Runs,
    int Clusters,
    View<float> Centres,
    View<int> Labels,
    View<float> Distances,
    View<float> Sums,
    View<float> Moves
) : IKernel
{
    private const int PointsPerPart = 1024;
    private const int WorkOfTerm = 6;

    public int Parts => PartsFor(Count);

    /// <summary>Of one run in one part.</summary>
    public int SumsLength => Clusters * (Points.Dimensions + 1);

    public static int PartsFor(int points) => XMath.DivRoundUp(points, PointsPerPart);

    public void Launch(GpuBackend gpu)
    {
        long workOfPoint = DistanceTile.Work(Clusters, Points.Dimensions) + ((long)WorkOfTerm * SumsLength);
        gpu.Launch(this, Parts * Runs, workOfPoint * PointsPerPart / GpuBackend.GroupSize);
        gpu.LaunchOver(new CentreUpdate(this), (long)Runs * Clusters * Points.Dimensions, RowSums.WorkOfThread(Parts));
    }

    public void RunThread(int group)
    {
        int run = group % Runs;
        int first = group / Runs * PointsPerPart;
        int end = Math.Min(Count, first + PointsPerPart);
        var nearest = new NearestCentre(
            Points,
            Centres.Row(run, Clusters * Points.Dimensions),
            Clusters,
            Labels.Row(run, Points.Pitch),
            Distances.Row(run, Points.Pitch)
        );
        var tile = DistanceTile.Allocate();
        for (int point = first; point < end; point += GpuBackend.GroupSize)
        {
            nearest.Assign(tile, point + Group.IdxX);
        }

        Group.Barrier();
        for (int entry = Group.IdxX; entry < SumsLength; entry += GpuBackend.GroupSize)
        {
            Sums.At(group, SumsLength)[entry] = SumOf(entry, nearest.Labels, first, end);
        }
    }

    private float SumOf(int entry, View<int> labels, int first, int end)
    {
        int cluster = entry / (Points.Dimensions + 1);
        int dimension = entry % (Points.Dimensions + 1);
        float* values = Points.Values.At(dimension, Points.Pitch);
        float sum = 0;
        for (int point = first; point < end; point++)
        {
            if (labels[point] == cluster)
            {
                sum += dimension < Points.Dimensions ? values[point] : 1f;
            }
        }

        return sum;
    }
}

/// <summary>Puts each centre at the mean of its points. A thread has one coordinate.</summary>
internal readonly unsafe record struct CentreUpdate(KMeansStep Step) : IKernel
{
    public void RunThread(int group)
    {
        int dimensions = Step.Points.Dimensions;
        int entry = (int)GpuThread.IndexIn(group);
        if (entry >= Step.Runs * Step.Clusters * dimensions)
        {
            return;
        }

        View<float> ofCentre = Step.Sums.Row(entry / dimensions, dimensions + 1);
        float sum = 0;
        float size = 0;
        for (int part = 0; part < Step.Parts; part++)
        {
            float* sums = ofCentre.At(part, Step.Runs * Step.SumsLength);
            sum += sums[entry % dimensions];
            size += sums[dimensions];
        }

        float before = Step.Centres[entry];
        float mean = size > 0 ? sum / size : before;
        Step.Centres[entry] = mean;
        Step.Moves[entry] = mean - before;
    }
}
