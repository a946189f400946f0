package dev.pgfn.plugin.internal.figure;

import static java.util.Objects.requireNonNull;

import de.rototor.pdfbox.graphics2d.IPdfBoxGraphics2DFontTextDrawer;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.awt.FontFormatException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.jspecify.annotations.Nullable;

/** Liberation Sans, which PDFBox carries. It has Arial's widths, and can be embedded so that a PDF's text is text. */
final class FigureFont {
    private static final String FILE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
    private static final float POINTS = 7;

    private final Font embedded;

    FigureFont() throws IOException, FontFormatException {
        try (InputStream in = open()) {
            embedded = Font.createFont(Font.TRUETYPE_FONT, in).deriveFont(POINTS);
        }
    }

    private static InputStream open() {
        return requireNonNull(PDFont.class.getResourceAsStream(FILE), FILE);
    }

    /** The machine's own font stands in for scripts that this one lacks, and a PDF then has outlines. */
    Font forText(String text) {
        return embedded.canDisplayUpTo(text) < 0 ? embedded : new Font(Font.SANS_SERIF, Font.PLAIN, (int) POINTS);
    }

    /** An SVG file names its font, and most machines have one of these. */
    static String withFallbacks(String svg) {
        return svg.replaceAll(
                "font-family=\"(&apos;|')?Liberation Sans(&apos;|')?\"",
                "font-family=\"Liberation Sans, Arial, Helvetica, sans-serif\"");
    }

    IPdfBoxGraphics2DFontTextDrawer textDrawer(PDDocument document) throws IOException {
        try (InputStream in = open()) {
            PDFont subset = PDType0Font.load(document, in);
            return new PdfBoxGraphics2DFontTextDrawer() {
                @Override
                protected boolean hasDynamicFontMapping() {
                    return true;
                }

                @Override
                protected @Nullable PDFont mapFont(Font font, IFontTextDrawerEnv environment) {
                    return font.getName().equals(embedded.getName()) ? subset : null;
                }
            };
        }
    }
}
