-- `duckdb < make_duckdb.sql` writes a column that only the second Parquet reader takes, among others of many types.
COPY (
    SELECT 'n' || i AS node, (i % 2 * 4000000000 + i)::UINTEGER AS count, (i % 7)::DOUBLE AS real,
        i::TINYINT AS tiny, i::UTINYINT AS utiny, i::SMALLINT AS small, i::USMALLINT AS usmall, i::INTEGER AS whole,
        i AS big, i::FLOAT AS single, i::DECIMAL(9, 2) AS cents, i % 2 = 0 AS even, DATE '2020-01-01' AS day,
        TIME '10:00:00' AS hour, TIMESTAMP '2020-01-01 10:00:00' AS moment, INTERVAL 1 DAY AS span,
        '00000000-0000-0000-0000-000000000001'::UUID AS uuid
    FROM range(100) AS rows(i)
) TO 'duckdb.parquet' (PARQUET_VERSION V2, DICTIONARY_SIZE_LIMIT 0);
