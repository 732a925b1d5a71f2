/* `cluster attributes.csv edges.csv` prints each node's cluster. It reads small files like those of examples/grid. */
#include <gfl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_NUMBERS = 1 << 20, MAX_LINE = 1 << 16 };

static void require(int holds, const char *cause)
{
    if (!holds) {
        fprintf(stderr, "cluster: %s\n", cause);
        exit(EXIT_FAILURE);
    }
}

static void check(gfl_status status) { require(status == GFL_OK, gfl_message()); }

/* Reads the numbers under a header, less some first columns. It returns their count, and gives that of the rows. */
static int read_table(const char *path, int skipped_columns, float *numbers, int32_t *rows)
{
    static char line[MAX_LINE];
    FILE *file = fopen(path, "r");
    require(file && fgets(line, MAX_LINE, file), "a file cannot be read");

    int count = 0;
    for (*rows = 0; fgets(line, MAX_LINE, file); ++*rows) {
        int column = 0;
        for (char *cell = strtok(line, ","); cell; cell = strtok(NULL, ",")) {
            require(count < MAX_NUMBERS, "a file is too large");
            if (column++ >= skipped_columns)
                numbers[count++] = strtof(cell, NULL);
        }
    }

    fclose(file);
    require(*rows > 0, "a file has no rows");
    return count;
}

static gfl_data read_data(const char *attribute_file, const char *edge_file)
{
    static float values[MAX_NUMBERS];
    static float ends[MAX_NUMBERS];
    static int32_t sources[MAX_NUMBERS / 2];
    static int32_t targets[MAX_NUMBERS / 2];

    gfl_data data = {.size = sizeof data, .values = values, .sources = sources, .targets = targets};
    int count = read_table(attribute_file, 1, values, &data.nodes);
    data.columns = count / data.nodes;

    int32_t rows = 0;
    data.edges = read_table(edge_file, 0, ends, &rows) / 2;
    for (int64_t edge = 0; edge < data.edges; edge++) {
        sources[edge] = (int32_t)ends[2 * edge];
        targets[edge] = (int32_t)ends[2 * edge + 1];
    }

    return data;
}

int main(int argc, char **argv)
{
    require(argc == 3, "give a file of attributes and one of edges");
    gfl_data data = read_data(argv[1], argv[2]);

    gfl_engine *engine = NULL;
    gfl_result *result = NULL;
    const gfl_solution *solution = NULL;
    check(gfl_engine_open(0, &engine));
    check(gfl_fit(engine, &data, NULL, &result));
    check(gfl_result_solution(result, &solution));

    for (int index = 0; index < solution->notice_count; index++) {
        const gfl_notice *notice = &solution->notices[index];
        fprintf(stderr, "%s: %s\n", notice->is_warning ? "warning" : "note", notice->text);
    }

    for (int node = 0; node < solution->nodes; node++)
        printf("%d\n", solution->clusters[node]);

    gfl_result_free(result);
    gfl_engine_close(engine);
    return EXIT_SUCCESS;
}
