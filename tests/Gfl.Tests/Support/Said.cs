namespace Gfl.Tests;

internal static class Said
{
    public static string[] Texts(this IEnumerable<Notice> notices) => [.. notices.Select(notice => notice.Text)];

    public static string[] Codes(this IEnumerable<Notice> notices) => [.. notices.Select(notice => notice.Code)];
}
