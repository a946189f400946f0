package dev.pgfn.plugin.internal.figure;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import dev.pgfn.core.internal.AtomicFiles;
import java.awt.Dimension;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/** Writes figures as SVG, PDF, PNG and CSV. It needs no display, and the same figure always gives the same bytes. */
public final class FigureFiles {
    // Each takes a tenth of a second, and a suite may have hundreds of experiments.
    private static final int MOST_DRAWN = 60;
    private static final double PIXELS_A_POINT = 300 / 72.0;

    /** A figure whose files were written; {@code svg} is empty if those are its CSV alone. */
    public record Drawn(String name, String caption, String svg) {
        public String dataUrl() {
            return "data:image/svg+xml;base64," + Base64.getEncoder().encodeToString(svg.getBytes(UTF_8));
        }
    }

    private FigureFiles() {}

    /** All figures get their CSV, and the first are drawn. */
    public static List<Drawn> write(List<Figure> figures, Path folder, Consumer<String> warn) {
        figures.forEach(figure -> AtomicFiles.write(folder.resolve(figure.name() + ".csv"), figure.csv()));
        if (System.getProperty("java.awt.headless") == null) {
            System.setProperty("java.awt.headless", "true");
        }
        FigureFont font = figures.isEmpty() ? null : loadFont();
        if (!figures.isEmpty() && font == null) {
            warn.accept(
                    "The figures were written as CSV alone, because Java can draw no text here. Install fonts and a full Java; on Debian, fontconfig, fonts-dejavu-core and default-jre.");
        } else if (figures.size() > MOST_DRAWN) {
            warn.accept("The first " + MOST_DRAWN + " of " + figures.size()
                    + " figures were drawn. List an experiment under 'figures' to put it first.");
        }
        List<Drawn> drawn = new ArrayList<>();
        for (Figure figure : figures) {
            if (font == null || drawn.size() >= MOST_DRAWN) {
                drawn.add(new Drawn(figure.name(), figure.caption(), ""));
                continue;
            }
            FigureLayout drawing = new FigureLayout(figure, font.forText(figure.text()));
            try {
                String svg = svg(drawing);
                drawn.add(new Drawn(figure.name(), figure.caption(), svg));
                AtomicFiles.write(folder.resolve(figure.name() + ".svg"), svg);
                AtomicFiles.write(folder.resolve(figure.name() + ".pdf"), pdf(drawing, font));
                AtomicFiles.write(folder.resolve(figure.name() + ".png"), png(drawing));
            } catch (IOException | ParserConfigurationException e) {
                throw new IllegalStateException("A figure could not be drawn in memory", e);
            }
        }
        return drawn;
    }

    /** JDKs fail in many ways without fonts: by a null pointer, an internal error, or a library that will not link. */
    private static @Nullable FigureFont loadFont() {
        try {
            FigureFont font = new FigureFont();
            return new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB)
                                    .createGraphics()
                                    .getFontMetrics(font.forText("x"))
                                    .stringWidth("x")
                            > 0
                    ? font
                    : null;
        } catch (IOException | FontFormatException | RuntimeException | LinkageError | InternalError e) {
            return null;
        }
    }

    private static String svg(FigureLayout drawing) throws IOException, ParserConfigurationException {
        var document = DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .getDOMImplementation()
                .createDocument("http://www.w3.org/2000/svg", "svg", null);
        SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
        context.setComment(null);
        SVGGraphics2D graphics = new SVGGraphics2D(context, false);
        graphics.setSVGCanvasSize(new Dimension(drawing.width(), drawing.height()));
        drawing.draw(graphics);
        Element root = graphics.getRoot();
        root.setAttribute("viewBox", "0 0 " + drawing.width() + " " + drawing.height());
        root.setAttribute("width", drawing.width() + "pt");
        root.setAttribute("height", drawing.height() + "pt");
        StringWriter text = new StringWriter();
        graphics.stream(root, text, false, true);
        return FigureFont.withFallbacks(text.toString());
    }

    private static byte[] pdf(FigureLayout drawing, FigureFont font) throws IOException {
        try (PDDocument document = new PDDocument()) {
            PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, drawing.width(), drawing.height());
            graphics.setFontTextDrawer(font.textDrawer(document));
            drawing.draw(graphics);
            graphics.dispose();
            PDPage page = new PDPage(new PDRectangle(drawing.width(), drawing.height()));
            document.addPage(page);
            try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                content.drawForm(graphics.getXFormObject());
            }
            // Otherwise it is made from the time.
            document.setDocumentId(0L);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            document.save(bytes);
            return bytes.toByteArray();
        }
    }

    private static byte[] png(FigureLayout drawing) throws IOException {
        BufferedImage image = new BufferedImage(
                (int) (PIXELS_A_POINT * drawing.width()),
                (int) (PIXELS_A_POINT * drawing.height()),
                BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(PIXELS_A_POINT, PIXELS_A_POINT);
        drawing.draw(graphics);
        graphics.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(image, "png", bytes);
        return bytes.toByteArray();
    }
}
