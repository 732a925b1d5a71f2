using System.Text.Json.Nodes;
using StbImageWriteSharp;

namespace Gfl.Tests;

/// <summary>Writes a square of spots as Space Ranger would, and images with four quarters of colour.</summary>
public sealed class SpaceRangerFolder
{
    public const int Side = 8;

    private const int Genes = 12;
    private const int Pitch = 40;
    private const int Width = 500;
    private const int Height = 400;
    private const int Middle = 180;

    private readonly string folder;
    private readonly JsonObject scales = [];

    public SpaceRangerFolder(string folder)
    {
        this.folder = folder;
        Directory.CreateDirectory(Spatial(""));
        string matrix = Directory.CreateDirectory(Path.Combine(folder, "filtered_feature_bc_matrix")).FullName;
        int[] spots = [.. Enumerable.Range(0, Side * Side)];
        var random = new Random(1);
        IEnumerable<string> counts =
            from spot in spots
            from gene in Enumerable.Range(0, Genes)
            select $"{gene + 1} {spot + 1} {random.Next(1, 5) + (X(spot) < Middle == (gene % 2 == 0) ? 20 : 0)}";

        string[] header =
        [
            "%%MatrixMarket matrix coordinate integer general",
            $"{Genes} {spots.Length} {Genes * spots.Length}",
        ];
        File.WriteAllLines(Path.Combine(matrix, "matrix.mtx"), [.. header, .. counts]);
        File.WriteAllLines(Path.Combine(matrix, "barcodes.tsv"), spots.Select(spot => $"s{spot}"));
        File.WriteAllLines(
            Path.Combine(matrix, "features.tsv"),
            Enumerable.Range(0, Genes).Select(gene => $"E{gene}\tg{gene}\tGene Expression")
        );
        File.WriteAllLines(
            Spatial("tissue_positions_list.csv"),
            spots.Select(spot => $"s{spot},1,{spot / Side},{spot % Side},{Y(spot)},{X(spot)}")
        );
    }

    public static int[] Corners => [0, Side - 1, Side * (Side - 1), (Side * Side) - 1];

    /// <summary>Whether it has red, green and blue.</summary>
    public static bool[] ColourUnder(int spot) => ColourAt(X(spot), Y(spot));

    public string Spatial(string name) => Path.Combine(folder, "spatial", name);

    public SpaceRangerFolder WithImage(string resolution, double scale)
    {
        (int width, int height) = ((int)(scale * Width), (int)(scale * Height));
        byte[] pixels =
        [
            .. Enumerable
                .Range(0, width * height)
                .SelectMany(pixel => ColourAt(pixel % width / scale, pixel / width / scale))
                .Select(isLit => isLit ? byte.MaxValue : byte.MinValue),
        ];
        using var file = File.Create(Spatial($"tissue_{resolution}_image.png"));
        new ImageWriter().WritePng(pixels, width, height, ColorComponents.RedGreenBlue, file);
        scales[$"tissue_{resolution}_scalef"] = scale;
        File.WriteAllText(Spatial("scalefactors_json.json"), scales.ToJsonString());
        return this;
    }

    private static int X(int spot) => Pitch * (1 + (spot % Side));

    private static int Y(int spot) => Pitch * (1 + (spot / Side));

    private static bool[] ColourAt(double x, double y) => [x > Middle, y > Middle, false];
}
