using System.CommandLine;
using Gfl.IO;
using Gfl.IO.Studies;

namespace Gfl.Cli.Commands;

/// <summary>The input flags, and those that say which rows are used and how they are grouped.</summary>
internal sealed class StudyFlags
{
    private readonly Option<string> batchColumn;
    private readonly Option<bool> pool;
    private readonly Option<string> categorical;
    private readonly Option<string> missing;
    private readonly Option<string> subset;
    private readonly Option<string> where;

    public StudyFlags(Command command, bool needsAttributes = true)
    {
        Input = new InputFlags(command, needsAttributes);
        batchColumn = command.Text(
            "--batch-column",
            "NAME",
            "The column that names each node's batch, such as its slide, donor or year. A shift and a scale "
                + "are taken out of each batch. [default: each sample is a batch]"
        );
        pool = command.Switch("--pool", "Fit several samples without treating them as batches.");
        categorical = command.Text(
            "--categorical",
            "A,B,...",
            "Use these columns of categories as attributes. Each category becomes an attribute that is 1 or " + "0."
        );
        missing = command.Text("--missing", "VALUE,...", "Numbers that stand for a missing value, such as -9999.");
        subset = command.Text("--subset", "FILE", "Use only the nodes that this table lists, such as a clusters.csv.");
        where = command.Text(
            "--where",
            "COLUMN=A,B,...",
            "Use only the rows that have one of these values in this column. The column is one of the file of "
                + "--subset if that is given, and otherwise one of the attribute table."
        );
    }

    public InputFlags Input { get; }

    public StudyRequest Read(ParseResult arguments, bool graphIsOptional = false)
    {
        LoadOptions options = Input.ReadOptions(arguments) with
        {
            BatchColumn = arguments.GetValue(batchColumn),
            Pool = arguments.GetValue(pool),
            Categorical = [.. arguments.Names(categorical)],
            Missing = [.. arguments.Numbers<double>(missing)],
            Subset = arguments.GetValue(subset),
            Where = arguments.Assignment(where) is (string column, string values)
                ? (column, [.. FlagValues.Items(values)])
                : null,
            GraphIsOptional = graphIsOptional,
        };
        options.Validate();
        return new StudyRequest(Input.ReadSamples(arguments), options);
    }
}
