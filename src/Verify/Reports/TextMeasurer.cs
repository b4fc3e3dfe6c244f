using OxyPlot;

namespace Bosonic.Verify;

/// <summary>
/// Widths of text in Helvetica or Arial, erring on the wide side. OxyPlot's own are too narrow, and its legends collide.
/// </summary>
internal sealed class TextMeasurer : RenderContextBase
{
    public override int ClipCount => 0;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(
            fontSize
                * (fontWeight > FontWeights.Normal ? 1.08 : 1)
                * (text ?? "").Sum(character =>
                    " .,:;|()/-fijlrt".Contains(character, StringComparison.Ordinal) ? 0.32
                    : char.IsUpper(character) || character is 'm' or 'w' or '→' ? 0.8
                    : 0.58
                ),
            1.15 * fontSize
        );

    // Only measuring is asked of this context.
    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => throw new NotSupportedException();

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => throw new NotSupportedException();

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    ) => throw new NotSupportedException();

    public override void PushClip(OxyRect clippingRectangle) => throw new NotSupportedException();

    public override void PopClip() => throw new NotSupportedException();
}
